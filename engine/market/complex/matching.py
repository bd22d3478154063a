"""Step (A): a Complex Order trades with the legs and with other Complex Orders."""

from collections.abc import Callable, Iterator
from heapq import merge
from itertools import takewhile

from engine.market.book import periods
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.market.complex import leg_prices, net_prices, trades
from engine.market.complex.net_prices import strategy_of
from engine.protocol.explanations import Award, Step
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Mechanism, Side, Status
from engine.rulebook import complex_orders as rules

LEGS = "the legs"


def shown_price(order: Order) -> int:
    """An exposed order stands at its exposure price."""
    exposure = order.auction if order.status is Status.EXPOSED else None
    return exposure.price if exposure else order.limit


def queue(listing: Listing, side: Side, may_trade: Callable[[Order], bool]) -> Iterator[Order]:
    """The resting orders for as long as they may trade, and the exposed ones, by price and time.

    An exposed order is never passed over, since its limit may be better than its place shows.
    """

    def priority(order: Order) -> tuple[int, int]:
        return -order.side.sign * shown_price(order), order.sequence

    book = listing.sides[side]
    exposed = sorted((each.order for each in book.exposures), key=priority)
    return merge(takewhile(may_trade, book), exposed, key=priority)


def next_trade(state: State, order: Order) -> Level | Order | None:
    """The legs, another Complex Order, or nothing."""
    listing, contra = strategy_of(order), order.side.opposite
    legs = net_prices.legs_available(listing, contra, state.settings)
    legs = legs if legs and order.reaches(legs.price) else None
    for other in queue(listing, contra, lambda each: order.reaches(each.limit_in(listing))):
        price = price_between(state, order, other)
        if price is not None:
            return legs if legs and not order.side.prefers(price, legs.price) else other
    return legs


def take(state: State, order: Order) -> None:
    while order.open and (found := next_trade(state, order)):
        if isinstance(found, Order):
            meet(state, order, found)
        else:
            _take_legs(state, order, found)


def price_between(state: State, order: Order, other: Order) -> int | None:
    """The older one's price, pulled inside the bounds and both limits; None if nothing fits."""
    listing = strategy_of(order)
    # A response is priced before it is accepted, and so has no sequence yet.
    if 0 < order.sequence < other.sequence:
        price = shown_price(order)
    else:
        price = other.as_written_in(listing, shown_price(other))
    limits = {order.side: order.price, order.side.opposite: other.limit_in(listing)}
    low = BUY.best(limits[SELL], net_prices.inner_bound(listing, BUY, state.settings))
    high = SELL.best(limits[BUY], net_prices.inner_bound(listing, SELL, state.settings))
    if low is not None and high is not None and low > high:
        return None
    price = price if low is None else max(price, low)
    price = price if high is None else min(price, high)
    return price if leg_prices.split(price, leg_prices.ranges(listing)) else None


def meet(state: State, order: Order, other: Order) -> None:
    """Makes the trade for which `price_between` has a price."""
    price, units = price_between(state, order, other), min(order.open, other.open)
    assert price is not None
    exposure = other.auction or order.auction
    _note_trade(order, other, units, price)
    if other.auction:
        _note_trade(other, order, units, other.as_written_in(order.listing, price))
    trades.between(
        state, order, other, units, price, Mechanism.COMPLEX, exposure.id if exposure else None
    )
    if other.auction:
        periods.after_trade(state, other.auction)


def _take_legs(state: State, order: Order, legs: Level) -> None:
    units, implied = min(order.open, legs.quantity), strategy_of(order).is_one_to_one
    what = "an Implied Order, made of the legs" if implied else "the legs, all or none"
    award = Award(None, LEGS, None, units, legs.price, trades.describe(order))
    order.add_step(
        Step(rules.IMPLIED if implied else rules.LEGS, f"It trades with {what}.", (award,))
    )
    trades.with_legs(
        state, order, units, Mechanism.COMPLEX, order.auction.id if order.auction else None
    )


def _note_trade(order: Order, other: Order, units: int, price: int) -> None:
    award = Award(other.id, other.owner, other.account, units, price, trades.describe(order, price))
    text = f"It trades with another Complex Order, at a net {dollars(price)}."
    order.add_step(Step(rules.BETWEEN, text, (award,)))
