"""What the legs make of a strategy: the Extended cNBBO, their own best, and Implied Orders."""

from engine.market.book.order_book import OPEN, Order, StrategyListing
from engine.protocol.events import NetPrices
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import Side


def strategy_of(order: Order) -> StrategyListing:
    assert type(order.listing) is StrategyListing
    return order.listing


def extended(listing: StrategyListing, side: Side, settings: Settings) -> int | None:
    """7240(a)(5) and (6). Rounding the limit down rounds the price inward."""
    return widened(listing.national(side), side, settings)


def widened(national: int | None, side: Side, settings: Settings) -> int | None:
    """That side of the Extended cNBBO, from the same side of the cNBBO."""
    if national is None:
        return None
    limit = max(abs(national) * settings.extended_percent // 100_00, settings.extended_amount)
    return national - side.sign * limit


def within(price: int, side: Side, bound: int | None) -> bool:
    """Whether a bid or offer is no worse than a bound on its side. None limits nothing."""
    return bound is None or side.reaches(price, bound)


def legs_best(listing: StrategyListing, side: Side) -> Level | None:
    """The cBBO, if the legs there are enough for a whole unit of the strategy."""
    return _whole_units(listing, side, listing.cbbo(side))


def _whole_units(listing: StrategyListing, side: Side, cbbo: int | None) -> Level | None:
    if cbbo is None:
        return None
    units = None
    for leg, leg_side, ratio in listing.leg_sides(side):
        book = leg.sides[leg_side]
        enough_for = book.queues[book.ranks[-1]].quantity // ratio
        if units is None or enough_for < units:
            units = enough_for
    return Level(units, cbbo) if units else None


def prices(
    listing: StrategyListing, side: Side, national: int | None, settings: Settings
) -> NetPrices:
    """One side's cBBO, Extended cNBBO and Implied Order, given its cNBBO.

    7240(d). The Implied Order is derived afresh each time, so it is never out of date.
    """
    cbbo, bound, best = listing.cbbo(side), widened(national, side, settings), None
    if listing.is_one_to_one and listing.option_class.phase is OPEN:
        best = _whole_units(listing, side, cbbo)
    return NetPrices(cbbo, bound, best if best and within(best.price, side, bound) else None)


def inner_bound(listing: StrategyListing, side: Side, settings: Settings) -> int | None:
    """The cBBO or the Extended cNBBO, whichever is tighter on this side."""
    return side.best(listing.cbbo(side), extended(listing, side, settings))
