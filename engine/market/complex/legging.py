"""Legging Orders, 7240(c)."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.market.book.execution import fill, print_trade
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import LeggingOrder, Listing, Order
from engine.market.book.state import State
from engine.market.complex import trades
from engine.market.complex.net_prices import strategy_of
from engine.protocol.explanations import Interest, Step
from engine.protocol.limits import MAX_PRICE
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Kind, Mechanism, Part, Phase, Side
from engine.rulebook import complex_orders as rules


def refresh(state: State, series: Listing) -> None:
    """Works the series' two Legging Orders out from scratch."""
    candidates: dict[Side, list[LeggingOrder]] = {BUY: [], SELL: []}
    for side, candidate in _candidates(series):
        candidates[side].append(candidate)
    for side, found in candidates.items():
        found.sort(key=lambda each: (side.sign * each.price, -each.order.sequence))
    bids, offers = candidates[BUY], candidates[SELL]
    while bids and offers and bids[-1].price >= offers[-1].price:
        (bids if bids[-1].order.sequence > offers[-1].order.sequence else offers).pop()
    for side, found in candidates.items():
        old, new = series.sides[side].legging, found[-1] if found else None
        if old and new and (old.order, old.price) == (new.order, new.price):
            if old.quantity == new.quantity:
                continue
            new.is_new = old.is_new
        if old or new:
            series.sides[side].legging = new
            state.unpublished[series.id] = series


def interest(state: State, series: Listing, side: Side, price: int) -> list[Interest]:
    """The Legging Order as it competes in a PIP, if it is at this price or better."""
    refresh(state, series)
    legging = series.sides[side].legging
    if legging is None or not side.reaches(legging.price, price):
        return []
    whole = legging.order.interest(legging.order.listing)
    return [replace(whole, kind=Kind.LEGGING, quantity=legging.quantity, price=legging.price)]


def trade(
    state: State, taker: Order, quantity: int, mechanism: Mechanism, auction: str | None = None
) -> None:
    """The taker trades with the Legging Order, and the other leg with its own book."""
    series, side = taker.listing, taker.side.opposite
    legging = series.sides[side].legging
    assert legging is not None
    order, price = legging.order, legging.price
    other, other_side = _other_leg(order, series)
    text = (
        f"Its Legging Order in {series.name} trades at {dollars(price)}, so it {other_side}s "
        f"{other.name} at {dollars(other.booked(other_side.opposite))} at once."
    )
    order.add_step(Step(rules.LEGGING, text, (taker.award(quantity, order.limit),)))
    print_trade(state, series, quantity, price, mechanism)
    fill(state, taker, quantity, price, auction)
    trades.report_leg(state, order, series, side, quantity, price, auction)
    trades.take_leg(state, order, other, other_side, quantity, Mechanism.COMPLEX)
    fill(state, order, quantity, order.limit, auction, part=Part.NET)
    explain_order(state, order)
    refresh(state, series)


def _candidates(series: Listing) -> Iterator[tuple[Side, LeggingOrder]]:
    if series.option_class.phase is not Phase.OPEN:
        return
    for strategy in series.strategies:
        for book in strategy.sides.values():
            order = book.first()
            if order and strategy.is_one_to_one and (found := _candidate(order, series)):
                yield found


def _candidate(order: Order, series: Listing) -> tuple[Side, LeggingOrder] | None:
    side = next(s for leg, s, _ in strategy_of(order).leg_sides(order.side) if leg is series)
    other, other_side = _other_leg(order, series)
    against = other.booked(other_side.opposite)
    if against is None or against != other.national_without_legging(other_side.opposite):
        return None
    # What the order may pay in all, less what the other leg costs.
    price = side.sign * (order.side.sign * order.limit - other_side.sign * against)
    own, national = series.booked(side), series.national_without_legging(side.opposite)
    if not 0 < price <= MAX_PRICE or (own is not None and not side.reaches(price, own)):
        return None
    if national is not None and side.reaches(price, national):
        return None
    shown = series.tick.behind(side, price)
    quantity = min(order.open, other.size_at(other_side.opposite, against))
    return side, LeggingOrder(order, quantity, price, shown or None)


def _other_leg(order: Order, series: Listing) -> tuple[Listing, Side]:
    legs = strategy_of(order).leg_sides(order.side)
    return next((leg, side) for leg, side, _ in legs if leg is not series)
