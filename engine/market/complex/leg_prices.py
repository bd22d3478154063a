"""Splits a net price into a price for each leg."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from engine.market.book.order_book import Listing, StrategyListing
from engine.protocol.limits import MAX_PRICE
from engine.protocol.terms import BUY, SELL, Side


class LegRange(NamedTuple):
    ratio: int
    low: int
    high: int
    middle: int  # of the NBBO, doubled so that it is whole


def ranges(
    listing: StrategyListing, best: Callable[[Listing, Side], int | None]
) -> tuple[LegRange, ...]:
    """Each leg stays above zero, and at or inside BOX's `best` prices."""
    found = []
    for leg, ratio in listing.legs:
        bid = leg.national_without_legging(BUY) or 0
        middle = bid + (leg.national_without_legging(SELL) or bid)
        found.append(LegRange(ratio, best(leg, BUY) or 1, best(leg, SELL) or MAX_PRICE, middle))
    return tuple(found)


@lru_cache(maxsize=64)  # each award of a COPIP asks again
def split(net: int, legs: tuple[LegRange, ...]) -> tuple[int, ...] | None:
    """The prices nearest the middles, by squared distance, or None if none add up.

    Whole-cent solutions are never further apart than about twice the largest ratio, so it is
    enough to search that far around the best fractional one.
    """
    reach = 2 * max(abs(leg.ratio) for leg in legs) + len(legs) + 2
    choices = [
        range(max(leg.low, price - reach), min(leg.high, price + reach) + 1)
        for leg, price in zip(legs, _roughly(net, legs), strict=True)
    ]
    half = len(legs) // 2
    first, second = _by_sum(legs[:half], choices[:half]), _by_sum(legs[half:], choices[half:])
    solutions = [
        (cost + second[net - total][0], prices + second[net - total][1])
        for total, (cost, prices) in first.items()
        if net - total in second
    ]
    return min(solutions)[1] if solutions else None


def _roughly(net: int, legs: Sequence[LegRange]) -> list[int]:
    """Pushes each leg off its middle in proportion to its ratio, until they add up."""
    fineness = 4 * max(abs(leg.ratio) for leg in legs)

    def prices(push: int) -> list[int]:
        return [
            max(leg.low, min(leg.middle // 2 + leg.ratio * push // fineness, leg.high))
            for leg in legs
        ]

    def total(push: int) -> int:
        return sum(leg.ratio * price for leg, price in zip(legs, prices(push), strict=True))

    furthest = 1 + max(abs(end - leg.middle // 2) for leg in legs for end in (leg.low, leg.high))
    pushes = range(-furthest * fineness, furthest * fineness)
    return prices(pushes.start + bisect_left(pushes, net, key=total))


def _by_sum(
    legs: Sequence[LegRange], choices: Sequence[range]
) -> dict[int, tuple[int, tuple[int, ...]]]:
    """For each net that these legs can make, the nearest prices and their distance."""
    best: dict[int, tuple[int, tuple[int, ...]]] = {}
    for prices in product(*choices):
        total = cost = 0
        for leg, price in zip(legs, prices, strict=True):
            total += leg.ratio * price
            cost += (2 * price - leg.middle) ** 2
        if total not in best or cost < best[total][0]:
            best[total] = cost, prices
    return best
