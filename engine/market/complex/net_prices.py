"""What the legs make of a strategy: the Extended cNBBO, their own best, and Implied Orders."""

from engine.market.book.order_book import Order, StrategyListing
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import Phase, Side


def strategy_of(order: Order) -> StrategyListing:
    assert isinstance(order.listing, StrategyListing)
    return order.listing


def extended(listing: StrategyListing, side: Side, settings: Settings) -> int | None:
    """7240(a)(5) and (6). Rounding the limit down rounds the price inward."""
    national = listing.national(side)
    if national is None:
        return None
    limit = max(abs(national) * settings.extended_percent // 100_00, settings.extended_amount)
    return national - side.sign * limit


def within(price: int, side: Side, bound: int | None) -> bool:
    """Whether a bid or offer is no worse than a bound on its side. None limits nothing."""
    return bound is None or side.reaches(price, bound)


def legs_best(listing: StrategyListing, side: Side) -> Level | None:
    """The cBBO, if the legs there are enough for a whole unit of the strategy."""
    price = listing.cbbo(side)
    if price is None:
        return None
    units = min(
        leg.size_at(leg_side, leg.booked(leg_side) or 0) // ratio
        for leg, leg_side, ratio in listing.leg_sides(side)
    )
    return Level(units, price) if units else None


def implied(listing: StrategyListing, side: Side, settings: Settings) -> Level | None:
    """7240(d). It is derived afresh each time, so it is never out of date."""
    if not listing.is_one_to_one or listing.option_class.phase is not Phase.OPEN:
        return None
    best = legs_best(listing, side)
    return best if best and within(best.price, side, extended(listing, side, settings)) else None


def inner_bound(listing: StrategyListing, side: Side, settings: Settings) -> int | None:
    """The cBBO or the Extended cNBBO, whichever is tighter on this side."""
    return side.best(listing.cbbo(side), extended(listing, side, settings))
