"""What a quote costs with 1,000 strategies listed on other series, beside its cost with none."""

import sys
from functools import partial
from itertools import combinations, islice
from time import perf_counter

from msgspec.structs import replace

from benchmarks.figures import growth, show
from engine.market import Market
from engine.protocol.commands import LegTerms, ListSeries, ListStrategy, PlaceOrder, Quote
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL
from tests.support.trading import SERIES, XYZ, accepted, open_market

TARGET = 1.2
OTHER_SERIES = 50
QUOTES = [
    Quote("mm1", XYZ, Level(10, 2_00 + step % 5), Level(10, 2_10 + step % 5)) for step in range(100)
]


def market_with(count: int) -> Market:
    """Every other series is quoted, and every strategy has a resting bid."""
    market = open_market()
    others = [replace(SERIES, strike=51_00 + 1_00 * step) for step in range(OTHER_SERIES)]
    for series in others:
        accepted(market, ListSeries(series))
        accepted(market, Quote("mm1", series.id, Level(10, 1_00), Level(10, 1_20)))
    for bought, sold in islice(combinations(others, 2), count):
        legs = LegTerms(BUY, 1, bought.id), LegTerms(SELL, 1, sold.id)
        strategy = accepted(market, ListStrategy(legs))
        accepted(market, PlaceOrder("ofp1", strategy, BUY, 5, 5, no_expose=True))
    market.feed()
    return market


def time_a_batch(market: Market) -> float:
    """Microseconds a quote, with its book published."""
    start = perf_counter()
    for quote in QUOTES:
        accepted(market, quote)
        market.feed()
    return (perf_counter() - start) / len(QUOTES) * 1e6


def main() -> int:
    batches = [partial(time_a_batch, market_with(count)) for count in (0, 1_000)]
    return show(growth("A quote", ("no strategy", "1,000 strategies"), batches, TARGET))


if __name__ == "__main__":
    sys.exit(main())
