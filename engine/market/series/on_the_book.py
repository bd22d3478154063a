"""What is on the book: orders, quotes, exposed orders and the Legging Order.

Every auction and the Customer Cross ask here. The NBBO is another matter, since it has only what
is displayed.
"""

from operator import attrgetter

from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.market.complex import legging
from engine.protocol.explanations import Interest
from engine.protocol.terms import Account, Side


def best(state: State, listing: Listing, side: Side) -> int | None:
    """A Legging Order counts at the price at which it is ranked, whatever it shows."""
    derived = _legging(state, listing, side)
    exposed = (each.order.price_in(listing) for each in listing.sides[side].exposures)
    return side.best(listing.booked(side), *(each.price for each in derived), *exposed)


def interest(
    state: State, listing: Listing, side: Side, price: int, responses: list[Order]
) -> list[Interest]:
    """All at this price or better, in one time sequence with the responses to an auction.

    The Legging Order is last, whenever it came.
    """
    orders = [*listing.orders_down_to(side, price), *_exposed(listing, side), *responses]
    found = [each.interest(listing) for each in sorted(orders, key=attrgetter("sequence"))]
    found += _legging(state, listing, side)
    return [each for each in found if side.reaches(each.price, price)]


def has_customer_at(listing: Listing, price: int) -> bool:
    """On either side."""
    return any(
        order.account is Account.CUSTOMER and order.price_in(listing) == price
        for side in Side
        for order in (*listing.orders_at(side, price), *_exposed(listing, side))
    )


def _exposed(listing: Listing, side: Side) -> list[Order]:
    return [each.order for each in listing.sides[side].exposures]


def _legging(state: State, listing: Listing, side: Side) -> list[Interest]:
    if listing.is_strategy:
        return []
    legging.refresh(state, listing)
    derived = listing.sides[side].legging
    return [derived.interest()] if derived else []
