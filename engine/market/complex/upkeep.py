"""Keeps the Complex Order Book right as the legs and the away markets move."""

from operator import attrgetter

from engine.market.book import periods
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import OPEN, SIDES, Listing, Order, StrategyListing
from engine.market.book.state import State
from engine.market.complex import matching
from engine.protocol.explanations import Step
from engine.protocol.prices import Level
from engine.protocol.terms import Side
from engine.rulebook import complex_orders as rules


def settle(state: State) -> list[Listing]:
    """Makes the trades that the changes allow. Returns the legs whose Legging Orders may differ."""
    for listing in state.changed.values():
        if listing.strategies:
            break
    else:
        state.unpublished |= state.changed
        state.changed.clear()
        return []
    touched: dict[str, StrategyListing] = {}
    while state.changed:
        changed, state.changed = state.changed, {}
        state.unpublished |= changed
        strategies = {each.id: each for listing in changed.values() for each in listing.strategies}
        touched |= strategies
        # Where two strategies want the same leg, the older order gets it.
        ready = [order for each in strategies.values() if (order := _ready(state, each))]
        if ready:
            _trade(state, min(ready, key=attrgetter("sequence")))
            state.changed |= strategies
    legs: dict[str, Listing] = {}
    for strategy in touched.values():
        for each in strategy.same_book:
            state.unpublished[each.id] = each
        if strategy.is_one_to_one:
            for leg, _ in strategy.legs:
                legs[leg.id] = leg
    return list(legs.values())


def _ready(state: State, strategy: StrategyListing) -> Order | None:
    """The order that can trade now. If one on each side can, the newer takes the older's price."""
    bids, asks = strategy.sides.values()
    has_orders = bids.ranks or asks.ranks or bids.exposures or asks.exposures
    if not has_orders or strategy.option_class.phase is not OPEN:
        return None
    ready = [order for side in SIDES if (order := _first_ready(state, strategy, side))]
    if len(ready) < 2:
        return ready[0] if ready else None
    older, newer = sorted(ready, key=attrgetter("sequence"))
    # The legs still come first unless the newer order betters their price.
    legs, limit = matching.next_trade(state, older), newer.limit_in(older.listing)
    if isinstance(legs, Level) and limit is not None and not older.side.prefers(limit, legs.price):
        return older
    return newer


def _first_ready(state: State, strategy: StrategyListing, side: Side) -> Order | None:
    book, facing = strategy.sides[side], strategy.sides[side.opposite]
    if not (book.ranks or book.exposures):
        return None
    limits = [each.order.limit_in(strategy) for each in facing.exposures]
    best = side.opposite.best(strategy.booked(side.opposite), strategy.cbbo(side.opposite), *limits)

    def may_trade(order: Order) -> bool:
        if None in limits:  # a market order is exposed
            return True
        return best is not None and order.reaches(order.as_written_in(strategy, best))

    orders = matching.queue(strategy, side, may_trade)
    return next((order for order in orders if matching.next_trade(state, order)), None)


def _trade(state: State, order: Order) -> None:
    order.add_step(Step(rules.RESTING, "The market has moved, so that it can now trade."))
    matching.take(state, order)
    if order.auction:
        periods.after_trade(state, order.auction)
    else:
        explain_order(state, order)
