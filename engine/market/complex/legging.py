"""Which Legging Orders a series has, 7240(c)."""

from engine.market.book.order_book import OPEN, SIDES, LeggingOrder, Listing, Order
from engine.market.book.state import State
from engine.market.complex.net_prices import extended, strategy_of, within
from engine.protocol.limits import MAX_PRICE
from engine.protocol.settings import Settings
from engine.protocol.terms import BUY, SELL, Side


def refresh(state: State, series: Listing) -> None:
    """Brings the series' two Legging Orders up to date."""
    for strategy in series.strategies:
        if strategy.sides[BUY].ranks or strategy.sides[SELL].ranks:
            break
    else:  # no Complex Order rests on it
        if not (series.sides[BUY].legging or series.sides[SELL].legging):
            return
    found = current(series, state.settings)
    for side, book in series.sides.items():
        old, new = book.legging, found.get(side)
        if old and new and (old.order, old.price) == (new.order, new.price):
            if old.quantity == new.quantity:
                continue
            new.is_new = old.is_new
        if old or new:
            book.legging = new
            # Another strategy's order may have been kept from trading by the old one.
            waiting = state.changed if len(series.strategies) > 1 else state.unpublished
            waiting[series.id] = series


def current(series: Listing, settings: Settings) -> dict[Side, LeggingOrder]:
    """Worked out from scratch. Of two that would lock or cross each other, the older stays."""
    if not (possible := candidates(series, settings)):
        return {}
    bids: list[LeggingOrder] = []
    offers: list[LeggingOrder] = []
    for each in possible:
        if not locks(each):
            (bids if each.side is BUY else offers).append(each)
    while bids and offers and bids[0].price >= offers[0].price:
        del (bids if bids[0].order.sequence > offers[0].order.sequence else offers)[0]
    return {each[0].side: each[0] for each in (bids, offers) if each}


def candidates(series: Listing, settings: Settings) -> list[LeggingOrder]:
    """By price and then time, with those that would lock or cross the NBBO."""
    found = []
    for strategy in series.strategies if series.option_class.phase is OPEN else ():
        for book in strategy.sides.values() if strategy.is_one_to_one else ():
            if book.ranks and (best := book.first()):
                found.append(_candidate(best, series, settings))
    return sorted(filter(None, found), key=_priority) if found else []


def _priority(legging: LeggingOrder) -> tuple[int, int]:
    return -legging.side.sign * legging.price, legging.order.sequence


def locks(legging: LeggingOrder) -> bool:
    national = legging.series.national_without_legging(legging.side.opposite)
    return national is not None and legging.side.reaches(legging.price, national)


def _candidate(order: Order, series: Listing, settings: Settings) -> LeggingOrder | None:
    strategy = strategy_of(order)
    first, second = strategy.leg_sides(order.side)
    (_, side, _), (other, other_side, _) = (
        (first, second) if first[0] is series else (second, first)
    )
    against = other.booked(other_side.opposite)
    if against is None or against != other.national_without_legging(other_side.opposite):
        return None
    # What the order may pay in all, less what the other leg costs.
    price = side.sign * (order.side.sign * order.limit - other_side.sign * against)
    if not 0 < price <= MAX_PRICE or not within(price, side, series.booked(side)):
        return None
    # 7240(a)(5): no net price is outside the Extended cNBBO.
    if not all(within(order.limit, each, extended(strategy, each, settings)) for each in SIDES):
        return None
    quantity = min(order.open, other.size_at(other_side.opposite, against))
    return LeggingOrder(order, series, side, quantity, price, other, other_side)
