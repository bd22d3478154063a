"""Step (A): a Complex Order trades with the legs and with other Complex Orders."""

from collections.abc import Callable, Iterator
from heapq import merge
from itertools import takewhile

from engine.market.book import periods
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.market.complex import net_prices, trades
from engine.market.complex.legs import Legs
from engine.market.complex.net_prices import strategy_of
from engine.protocol.explanations import Award, Step
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Mechanism, Side
from engine.rulebook import complex_orders as rules

LEGS = "the legs"


def queue(listing: Listing, side: Side, may_trade: Callable[[Order], bool]) -> Iterator[Order]:
    """The resting orders for as long as they may trade, and the exposed ones, by price and time.

    An exposed order is never passed over, since its limit may be better than its place shows.
    """

    def priority(order: Order) -> tuple[int, int]:
        return -side.sign * order.price_in(listing), order.sequence

    book = listing.sides[side]
    if not book.exposures:
        return takewhile(may_trade, book)
    exposed = sorted((each.order for each in book.exposures), key=priority)
    return merge(takewhile(may_trade, book), exposed, key=priority)


def next_trade(state: State, order: Order) -> Level | Order | None:
    """The legs, another Complex Order, or nothing.

    Legging Orders are no part of the cBBO, so they never make an order executable. One that is
    executable without them takes them ahead of any worse price.
    """
    listing, contra = strategy_of(order), order.side.opposite
    legs = Legs(listing, state.settings)
    level = legs.level(contra)
    far = net_prices.extended(listing, contra, state.settings)
    if level and not (order.reaches(level.price) and net_prices.within(level.price, contra, far)):
        level = None
    for other in queue(listing, contra, lambda each: order.reaches(each.limit_in(listing))):
        price = _net_price(state, order, other)
        if price is not None and level and not order.side.prefers(price, level.price):
            return level
        if price is not None and legs.split(price):
            return other
    cbbo = listing.cbbo(contra)
    executable = cbbo is not None and order.reaches(cbbo) and net_prices.within(cbbo, contra, far)
    return level if executable else None


def take(state: State, order: Order) -> None:
    while order.open and (found := next_trade(state, order)):
        if isinstance(found, Order):
            meet(state, order, found)
        else:
            _take_legs(state, order, found)


def price_between(state: State, order: Order, other: Order) -> int | None:
    """The net price at which the two can trade, if the legs can be priced to add up to it."""
    price = _net_price(state, order, other)
    legs = Legs(strategy_of(order), state.settings)
    return price if price is not None and legs.split(price) else None


def _net_price(state: State, order: Order, other: Order) -> int | None:
    """The older one's price, pulled inside the bounds and both limits; None if nothing fits."""
    listing = strategy_of(order)
    # A response is priced before it is accepted, and so has no sequence yet.
    price = (order if 0 < order.sequence < other.sequence else other).price_in(listing)
    limits = {order.side: order.price, order.side.opposite: other.limit_in(listing)}
    low = BUY.best(limits[SELL], net_prices.inner_bound(listing, BUY, state.settings))
    high = SELL.best(limits[BUY], net_prices.inner_bound(listing, SELL, state.settings))
    if low is not None and high is not None and low > high:
        return None
    price = price if low is None else max(price, low)
    return price if high is None else min(price, high)


def meet(state: State, order: Order, other: Order) -> None:
    """Makes the trade for which `price_between` has a price."""
    price, units = _net_price(state, order, other), min(order.open, other.open)
    assert price is not None
    exposure = other.auction or order.auction
    _note_trade(state, order, other, units, price)
    if other.auction:
        _note_trade(state, other, order, units, other.as_written_in(order.listing, price))
    legs, id = Legs(strategy_of(order), state.settings), exposure.id if exposure else None
    trades.between(state, order, other, legs, units, price, Mechanism.COMPLEX, id)
    if other.auction:
        periods.after_trade(state, other.auction)


def _take_legs(state: State, order: Order, level: Level) -> None:
    listing, units = strategy_of(order), min(order.open, level.quantity)
    if level.price != listing.cbbo(order.side.opposite):
        rule, what = rules.LEGS, "the legs, where a Legging Order has a better price than the cBBO"
    elif listing.is_one_to_one:
        rule, what = rules.IMPLIED, "an Implied Order, made of the legs"
    else:
        rule, what = rules.LEGS, "the legs, all or none"
    legs = Legs(listing, state.settings)
    award = Award(None, LEGS, None, units, level.price, legs.describe(order.side))
    order.add_step(Step(rule, f"It trades with {what}.", (award,)))
    exposure = order.auction.id if order.auction else None
    trades.with_legs(state, order, legs, units, Mechanism.COMPLEX, exposure)


def _note_trade(state: State, order: Order, other: Order, units: int, price: int) -> None:
    prices = Legs(strategy_of(order), state.settings).describe(order.side, price)
    award = Award(other.id, other.owner, other.account, units, price, prices)
    text = f"It trades with another Complex Order, at a net {dollars(price)}."
    order.add_step(Step(rules.BETWEEN, text, (award,)))
