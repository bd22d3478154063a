"""Ending an auction: take its picture, allocate it, and make the trades that the steps name."""

from collections.abc import Callable
from operator import attrgetter

from engine.market import filtering, windows
from engine.market.auctions import facilitation, pip_allocation, solicitation, upip
from engine.market.execution import finish, stamp, trade
from engine.market.order import Auction
from engine.market.state import State
from engine.protocol.explanations import Allocation, Picture, Reason
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side
from engine.rulebook import block as rules

_ALLOCATE: dict[Mechanism, Callable[[Picture], Allocation]] = {
    Mechanism.FACILITATION: facilitation.allocate,
    Mechanism.SOLICITATION: solicitation.allocate,
    Mechanism.PIP: pip_allocation.allocate,
    Mechanism.UPIP: upip.allocate,
}


def allocate(picture: Picture) -> Allocation:
    return _ALLOCATE[picture.mechanism](picture)


def conclude(state: State, auction: Auction) -> None:
    agency = auction.order
    picture = take_picture(auction)
    allocation = allocate(picture)
    for award in allocation.awards:
        assert award.order is not None
        other = state.orders[award.order]
        trade(state, agency, other, award.quantity, award.price, auction.mechanism, auction.id)
    if agency.open and auction.contra:
        finish(state, agency, allocation.outcome)
    leftovers = Reason(rules.LEFTOVERS, f"{auction.name} ended.")
    windows.close_window(state, auction, leftovers)
    windows.explain(state, auction, allocation, picture)
    if agency.open:  # a UPIP has no contra order to take the rest
        stamp(state, agency)
        filtering.run(state, agency)


def take_picture(auction: Auction) -> Picture:
    agency, listing, price = auction.order, auction.order.listing, auction.price
    orders = [*listing.orders_down_to(agency.side.opposite, price), *auction.responses.values()]
    return Picture(
        auction.mechanism,
        agency.side,
        agency.open,
        price,
        auction.contra.interest() if auction.contra else None,
        tuple(order.interest() for order in sorted(orders, key=attrgetter("sequence"))),
        listing.box(BUY),
        listing.box(SELL),
        listing.away(BUY),
        listing.away(SELL),
        customer_at_price=any(
            order.account is Account.CUSTOMER
            for side in Side
            for order in listing.orders_at(side, price)
        ),
        surrender=auction.surrender,
        traded_early=auction.quantity - agency.open,
        auto_match=auction.auto_match,
        match_limit=auction.match_limit,
        quality=auction.quality,
    )
