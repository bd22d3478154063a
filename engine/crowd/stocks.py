"""The underlyings: it lists their options, walks their prices, and now and then shocks them."""

from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from functools import partial
from math import exp, log, sqrt

from msgspec import Struct

from engine.crowd.bot import Bot, Shared
from engine.protocol.commands import Command, ListSeries, SetLuld, SetPhase, SetStock
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Tick
from engine.protocol.terms import Luld, Phase, Side
from engine.view.pricing import USUAL_VOLATILITY, black_scholes
from engine.view.values import valuation


class Company(Struct, frozen=True):
    root: str
    price: int
    volatility: int
    between_strikes: int
    tick: Tick = Tick.PENNY


COMPANIES = (
    Company("XYZ", 50_00, 35, 2_50),
    Company("ACME", 80_00, 25, 2_50, Tick.STANDARD),
    Company("ZED", 24_00, 55, 1_00),
)
EXPIRIES = (date(2027, 1, 15), date(2027, 2, 19))
STRIKES_EACH_WAY = 4

STEP = 1000  # milliseconds between moves
SECONDS_A_YEAR = 252 * 6.5 * 3600
PULL = 1 / 900  # a step, towards where it began, so that a long day stays among the strikes

NEWS_DELAY = (2200, 4000)  # by when the auction is over
NEWS_WORTH = (5.0, 11.0)  # cents a contract, to the informed customer
LARGEST_NEWS = 0.006  # of the stock's price
JUMP = (0.005, 0.012)
BAND_TIME, HALT_TIME, PRE_OPEN_TIME = 6000, 8000, 4000
SHOCKS = ("jump", "straddle", "halt", "jump", "limit")


class Stocks(Bot):
    def __init__(self, name: str, shared: Shared) -> None:
        super().__init__(name, shared)
        self._home: dict[str, int] = {}
        self._same_stock: dict[str, list[str]] = {}
        self._shocks: list[str] = []
        self._restricted: set[str] = set()

    def start(self) -> Iterator[Command]:
        if not self.chain.roots():
            for company in COMPANIES:
                yield from self._list(company)
        for number, root in enumerate(self.chain.roots()):
            if root not in self.board.stocks:
                yield SetStock(root, self._implied_price(root), USUAL_VOLATILITY)
            self._follow(root, STEP + number * 330 % STEP)
        if shocks := self.shared.pace.between_shocks:
            self.later(shocks[0], partial(self._shock, shocks))

    def favour(self, instrument: str, side: Side) -> None:
        """The customer knew something: the stock will soon move their way."""
        model = valuation(self.board, instrument)
        if model is None or not model.delta:
            return
        root = self.board.instruments[instrument].root
        worth = self.random.uniform(*NEWS_WORTH) * side.sign
        change = worth / model.delta / self.board.stocks[root].price
        change = max(-LARGEST_NEWS, min(LARGEST_NEWS, change))
        self.later(self.random.uniform(*NEWS_DELAY), partial(self._change, root, change))

    def adopt_restrictions(self) -> None:
        """A halt or a Limit State in one class would otherwise never end."""
        phases = self.board.class_phases
        self._restricted |= {root for root in phases if phases[root] is not Phase.OPEN}
        self._restricted |= {root for root in self.board.luld if not self.is_calm(root)}
        self.later(BAND_TIME, self.restore)

    def restore(self) -> Iterator[Command]:
        """Ends its own halts and Limit States, which nobody else would once it has gone."""
        for root in sorted(self._restricted):
            yield from self._recover(root, (Phase.HALT, Phase.PRE_OPEN))

    def _follow(self, root: str, delay: int) -> None:
        self._home[root] = self.board.stocks[root].price
        twin = next((each for each in self._same_stock if self._are_one(root, each)), None)
        self._same_stock[root] = self._same_stock[twin] if twin else []
        self._same_stock[root].append(root)
        if twin is None:
            self.later(delay, partial(self._move, root))

    def _are_one(self, root: str, other: str) -> bool:
        """As SPX and SPXW are, which a chain file gives one price."""
        prices = self.board.first_stock_prices
        return max(root, other).startswith(min(root, other)) and prices[root] == prices[other]

    def _list(self, company: Company) -> Iterator[Command]:
        yield SetStock(company.root, company.price, company.volatility)
        for expiry in EXPIRIES:
            for rung in range(-STRIKES_EACH_WAY, STRIKES_EACH_WAY + 1):
                strike = company.price + rung * company.between_strikes
                for right in Right:
                    yield ListSeries(Series(company.root, expiry, strike, right, company.tick))

    def _implied_price(self, root: str) -> int:
        """For a scenario's series: the stock price at which the model agrees with the market."""
        rows, today = self.chain.rows(root), self.board.today
        for row in rows:
            if (quoted := row.value) is not None:
                series, sign = row.series, 1 if row.series.right is Right.CALL else -1
                prices = range(series.strike // 2 + 1, series.strike * 2)
                return prices[0] + bisect_left(
                    prices,
                    sign * quoted,
                    key=lambda p: sign * black_scholes(series, p, USUAL_VOLATILITY, today).value,
                )
        return rows[0].series.strike

    def _move(self, root: str) -> Iterator[Command]:
        self.later(STEP, partial(self._move, root))
        for loaded in self.chain.roots():  # since the crowd came
            if loaded in self.board.stocks and loaded not in self._home:
                self._follow(loaded, STEP)
        stock = self.board.stocks[root]
        deviation = stock.volatility / 100 * sqrt(STEP / 1000 / SECONDS_A_YEAR)
        pull = PULL * log(self._home[root] / stock.price)
        yield from self._change(
            root, self.random.gauss(pull, deviation * self.shared.pace.liveliness)
        )

    def _change(self, root: str, change: float) -> Iterator[Command]:
        if self.board.phase(root) is Phase.HALT:
            return
        stock = self.board.stocks[root]
        if self.board.luld.get(root) is Luld.LIMIT:
            change = 0  # it is held at the band
        price = max(1, round(stock.price * exp(change)))
        for each in self._same_stock.get(root, [root]):
            yield SetStock(each, price, self.board.stocks[each].volatility)

    def _jump(self, root: str) -> Iterator[Command]:
        yield from self._change(root, self.random.uniform(*JUMP) * self.random.choice((-1, 1)))

    def _shock(self, between: tuple[int, int]) -> Iterator[Command]:
        self.later(self.random.uniform(*between), partial(self._shock, between))
        roots = [
            root
            for root in self._home
            if self.board.phase(root) is Phase.OPEN and self.is_calm(root)
        ]
        if not roots:
            return
        root = self.random.choice([roots[0], *roots])
        self._shocks = self._shocks or self.random.sample(SHOCKS, len(SHOCKS))
        shock = self._shocks.pop()
        yield from self._jump(root)
        if shock == "jump":
            return
        self._restricted.add(root)
        yield SetLuld(Luld.STRADDLE if shock == "straddle" else Luld.LIMIT, self._any_series(root))
        self.later(BAND_TIME, partial(self._halt if shock == "halt" else self._recover, root))

    def _halt(self, root: str) -> Iterator[Command]:
        """A Limit State that does not clear becomes a halt. An instructor's own phase is let be."""
        yield from self._recover(root)
        if self.board.phase(root) is Phase.OPEN:
            self._restricted.add(root)
            yield SetPhase(Phase.HALT, self._any_series(root))
            self.later(HALT_TIME, partial(self._pre_open, root))

    def _pre_open(self, root: str) -> Iterator[Command]:
        if self.board.class_phases.get(root) is Phase.HALT:
            yield SetPhase(Phase.PRE_OPEN, self._any_series(root))
            yield from self._jump(root)
        self.later(PRE_OPEN_TIME, partial(self._recover, root, (Phase.PRE_OPEN,)))

    def _recover(self, root: str, reopens: tuple[Phase, ...] = ()) -> Iterator[Command]:
        self._restricted.discard(root)
        if not self.is_calm(root):
            yield SetLuld(Luld.NORMAL, self._any_series(root))
        if self.board.class_phases.get(root) in reopens:
            yield SetPhase(Phase.OPEN, self._any_series(root))

    def _any_series(self, root: str) -> str:
        return self.chain.rows(root)[0].id
