"""Black-Scholes, with no interest and no dividends. Prices are in cents, volatility in percent."""

from datetime import date
from math import erf, exp, log, pi, sqrt

from msgspec import Struct

from engine.protocol.instruments import TRADING_DATE, Right, Series
from engine.protocol.limits import MAX_VOLATILITY

USUAL_VOLATILITY = 35
LEAST_VOLATILITY = 1
DAYS_A_YEAR = 365


class Valuation(Struct, frozen=True, gc=False):
    value: float
    delta: float


class Greeks(Struct, frozen=True):
    """Gamma is for a dollar in the stock, vega for a point of volatility, and theta for a day."""

    delta: float = 0.0
    gamma: float = 0.0
    vega: float = 0.0
    theta: float = 0.0

    def plus(self, other: "Greeks", times: float) -> "Greeks":
        return Greeks(
            self.delta + times * other.delta,
            self.gamma + times * other.gamma,
            self.vega + times * other.vega,
            self.theta + times * other.theta,
        )


def black_scholes(
    series: Series, stock: float, volatility: float, today: date = TRADING_DATE
) -> Valuation:
    d1, deviation = _d1(series, stock, volatility, today)
    delta = _normal(d1)
    call = stock * delta - series.strike * _normal(d1 - deviation)
    if series.right is Right.CALL:
        return Valuation(call, delta)
    return Valuation(call - stock + series.strike, delta - 1)


def greeks(series: Series, stock: float, volatility: float, today: date) -> Greeks:
    d1, deviation = _d1(series, stock, volatility, today)
    density = exp(-d1 * d1 / 2) / sqrt(2 * pi)
    vega = stock * density * deviation / volatility
    return Greeks(
        black_scholes(series, stock, volatility, today).delta,
        100 * density / (stock * deviation),
        vega,
        -vega * volatility / (2 * _days(series, today)),
    )


def implied_volatility(series: Series, stock: float, price: float, today: date) -> float:
    """The nearest that the model comes to the price, between 1% and the greatest volatility."""
    low, high = float(LEAST_VOLATILITY), float(MAX_VOLATILITY)
    while high - low > 0.01:
        middle = (low + high) / 2
        if black_scholes(series, stock, middle, today).value < price:
            low = middle
        else:
            high = middle
    return high


def _days(series: Series, today: date) -> int:
    """An option on or after its last day is valued as if it had one left."""
    return max((series.expiry - today).days, 1)


def _d1(series: Series, stock: float, volatility: float, today: date) -> tuple[float, float]:
    deviation = volatility / 100 * sqrt(_days(series, today) / DAYS_A_YEAR)
    return log(stock / series.strike) / deviation + deviation / 2, deviation


def _normal(x: float) -> float:
    return (1 + erf(x / sqrt(2))) / 2
