"""The underlyings: it lists their options and walks their prices."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from math import exp, sqrt

from engine.crowd.bot import Bot
from engine.protocol.commands import Command, ListSeries, SetStock
from engine.protocol.instruments import Right, Series
from engine.view.values import black_scholes

ROOT, PRICE, VOLATILITY = "XYZ", 50_00, 35
EXPIRY = date(2027, 1, 15)
STRIKES = (45_00, 47_50, 50_00, 52_50, 55_00)

STEP = 1000  # milliseconds between moves
SECONDS_A_YEAR = 252 * 6.5 * 3600
LIVELINESS = 2.5  # true to life, nothing would seem to move


class Stocks(Bot):
    def start(self) -> Iterator[Command]:
        if not self.series():
            yield SetStock(ROOT, PRICE, VOLATILITY)
            for strike in STRIKES:
                for right in Right:
                    yield ListSeries(Series(ROOT, EXPIRY, strike, right))
        for root in dict.fromkeys(series.root for series in self.series()):
            if root not in self.board.stocks:
                yield SetStock(root, self._implied_price(root), VOLATILITY)
            self.later(STEP, partial(self._move, root))

    def _implied_price(self, root: str) -> int:
        """For a scenario's series: the stock price at which the model agrees with the market."""
        for series in self.series(root):
            if (quoted := self.value(series.id)) is not None:
                prices = range(series.strike // 2 + 1, series.strike * 2, series.strike // 2500 + 1)
                return min(
                    prices, key=lambda p: abs(black_scholes(series, p, VOLATILITY).value - quoted)
                )
        return self.series(root)[0].strike

    def _move(self, root: str) -> Iterator[Command]:
        self.later(STEP, partial(self._move, root))
        stock = self.board.stocks[root]
        deviation = LIVELINESS * stock.volatility / 100 * sqrt(STEP / 1000 / SECONDS_A_YEAR)
        price = max(1, round(stock.price * exp(self.dice.gauss(0, deviation))))
        yield SetStock(root, price, stock.volatility)
