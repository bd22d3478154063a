"""What a strategy or a position makes or loses at its first expiry, by the price of the stock."""

from functools import lru_cache
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from engine.protocol.instruments import TRADING_DATE, Leg, Right
from engine.protocol.prices import SHARES_PER_CONTRACT
from engine.protocol.terms import Side
from engine.view.pricing import black_scholes

STEPS = 120
FAR = 100  # times the highest strike, where every option has lost its time value


class Payoff(Struct, frozen=True):
    """All in cents. The most gained or lost is None when it has no limit."""

    low: float  # the stock prices that the curve spans
    high: float
    curve: list[float]
    break_evens: list[float]
    most_gained: float | None
    most_lost: float | None


@lru_cache(maxsize=8)
def payoff(
    legs: tuple[Leg, ...], side: Side, price: int, volatility: int, shares: int = 0
) -> Payoff:
    low, high, worths = _worths(legs, volatility)
    gains = {
        stock: round(side.sign * (worth - price) * SHARES_PER_CONTRACT + shares * stock, 3)
        for stock, worth in worths.items()
    }
    break_evens = [
        left + (right - left) * before / (before - after)
        for (left, before), (right, after) in pairwise(sorted(gains.items()))
        if before != after and before * after <= 0
    ]
    slope = side.sign * sum(leg.ratio for leg in legs if leg.series.right is Right.CALL)
    slope = slope * SHARES_PER_CONTRACT + shares
    curve = [gains[stock] for stock in _across(low, high)]
    for strike in (leg.series.strike for leg in legs):  # or a peak could fall between two steps
        curve[round((strike - low) / (high - low) * STEPS)] = gains[strike]
    return Payoff(
        low,
        high,
        curve,
        sorted({round(each) for each in break_evens if 0 < each < FAR * low}),
        None if slope > 0 else max(0, *gains.values()),
        None if slope < 0 else -min(0, *gains.values()),
    )


@lru_cache(maxsize=8)
def _worths(legs: tuple[Leg, ...], volatility: int) -> tuple[float, float, dict[float, float]]:
    strikes = [leg.series.strike for leg in legs]
    margin = max((max(strikes) - min(strikes)) / 2, min(strikes) * 0.12)
    low, high = max(min(strikes) / 10, min(strikes) - margin), max(strikes) + margin
    stocks = [*_across(0, 3 * high), *_across(low, high), *strikes, FAR * high]
    first = min(leg.series.expiry for leg in legs)
    worths = dict.fromkeys(stocks, 0.0)
    for leg in legs:
        series, sign = leg.series, 1 if leg.series.right is Right.CALL else -1
        later = replace(series, expiry=TRADING_DATE + (series.expiry - first))
        for stock in worths:
            if series.expiry == first or not stock or not volatility:
                worths[stock] += leg.ratio * max(0, sign * (stock - series.strike))
            else:
                worths[stock] += leg.ratio * black_scholes(later, stock, volatility).value
    return low, high, worths


def _across(low: float, high: float) -> list[float]:
    return [low + (high - low) * step / STEPS for step in range(STEPS + 1)]
