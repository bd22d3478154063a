"""The charts: the stock, the user's P&L, and the selected instrument's payoff."""

from collections.abc import Callable
from functools import lru_cache

from boxterm.workstation.drawing import chart, formatting
from boxterm.workstation.drawing.spans import Line, Span, joined, money, wrap
from boxterm.workstation.page import Page
from boxterm.workstation.panels import gauge
from boxterm.workstation.panels.payoff import payoff
from boxterm.workstation.state import strategy_builder
from boxterm.workstation.state.history import Trace
from engine.protocol.instruments import Leg, Strategy
from engine.protocol.prices import SHARES_PER_CONTRACT, dollars, hundredths
from engine.protocol.terms import BUY, Side
from engine.protocol.times import clock_text
from engine.view import values
from engine.view.blotter import Position

LEAST_MOVE = 0.005  # of the stock's price, and
LEAST_PROFIT = 100_00  # in cents: what a chart spans, however little has happened


class _ChartPage(Page):
    _drawn: tuple[object, list[Line]] = (None, [])

    def trace(
        self, trace: Trace, base: int, label: Callable[[float], str], w: int, least: float
    ) -> list[Line]:
        state = trace, len(trace.samples), trace.interval, w, self.rows
        if state != self._drawn[0]:
            lines = chart.plot(
                trace.samples or [base], base, label, w, max(2, self.rows - 1), least
            )
            ended = trace.started + (len(trace.samples) - 1) * trace.interval
            times = [(1, ended), (0, trace.started)] if trace.samples else []
            marks = [(at, Span(clock_text(time)[:8], "dim")) for at, time in times]
            self._drawn = state, [*lines, chart.axis(lines, marks, w)][: self.rows]
        return self._drawn[1]


class PricePage(_ChartPage):
    id = "price"
    name = "Price"

    @property
    def offered(self) -> bool:
        return bool(self.desk.board.stocks)

    def note(self) -> Line:
        return formatting.stock(self.desk.board, self._root())

    def lines(self, width: int) -> list[Line]:
        first = self.desk.board.first_stock_prices.get(self._root())
        if first is None:
            return wrap([Span("The stock has no price yet.", "dim")], width)
        trace = self.desk.panels.history.stocks[self._root()]
        return self.trace(
            trace, first, lambda cents: dollars(round(cents)), width, first * LEAST_MOVE
        )

    def _root(self) -> str:
        return self.desk.selected.root if self.desk.selected else ""


class ProfitPage(_ChartPage):
    id = "profit"
    name = "P&L"

    def note(self) -> Line:
        return [money(values.profit(self.desk.board, self.desk.blotter))]

    def lines(self, width: int) -> list[Line]:
        return self.trace(self.desk.panels.history.profit, 0, _money_text, width, LEAST_PROFIT)


class PayoffPage(Page):
    id = "payoff"
    name = "Payoff"
    _of_one_unit = False

    def open(self) -> None:
        self._of_one_unit = not self._of_one_unit

    def foot(self) -> Line:
        if self._position():
            return joined([[Span("your whole position", "own")], self.hint("open", "one unit")])
        terms = self._terms()
        if terms is None:
            return []
        legs, side, price = terms
        first = min((leg.series for leg in legs), key=lambda series: series.expiry)
        modelled = ", modelled" if any(leg.series.expiry > first.expiry for leg in legs) else ""
        when = f"on {first.month} {first.expiry.day}{modelled}"
        return [Span(f"{side} 1, {formatting.net_words(side, price)} ", side), Span(when, "dim")]

    def lines(self, width: int) -> list[Line]:
        terms, shares = self._position() or (self._terms(), 0)
        if terms is None:
            return wrap([Span("There is no price to work out a payoff from yet.", "dim")], width)
        stock = self.desk.board.stocks.get(terms[0][0].series.root)
        if stock is None and len({leg.series.expiry for leg in terms[0]}) > 1:
            return wrap([Span("The later legs cannot be valued without a stock price.")], width)
        now, volatility = (stock.price, stock.volatility) if stock else (0, 0)
        return _payoff_lines(*terms, volatility, shares, now, width, self.rows)

    def _position(self) -> tuple[tuple[tuple[Leg, ...], Side, int], int] | None:
        """In the selected class, at its cost and with its shares, unless an order is in hand."""
        desk = self.desk
        if self._of_one_unit or desk.selected is None or desk.panels.legs or desk.panels.form:
            return None
        held = values.options_held(desk.board, desk.blotter, desk.selected.root)
        legs = tuple(Leg(series, each.quantity) for series, each in held.items() if each.quantity)
        stock = desk.blotter.shares.get(desk.selected.root, Position())
        cost = sum(each.cost for each in held.values()) + stock.cost / SHARES_PER_CONTRACT
        return ((legs, BUY, round(cost)), stock.quantity) if legs else None

    def _terms(self) -> tuple[tuple[Leg, ...], Side, int] | None:
        """At the price of the order in hand, or else bought at value."""
        picked = strategy_builder.picked(self.desk)
        shown = picked or self.desk.selected
        if shown is None:
            return None
        legs = shown.legs if isinstance(shown, Strategy) else (Leg(shown, 1),)
        if not picked and shown is self.desk.in_view and (order := gauge.interest(self.desk)):
            return legs, order.side, order.price
        value = strategy_builder.net_value(self.desk.board, legs)
        return None if value is None else (legs, BUY, value)


@lru_cache(maxsize=4)
def _payoff_lines(
    legs: tuple[Leg, ...],
    side: Side,
    price: int,
    volatility: int,
    shares: int,
    now: int,
    width: int,
    rows: int,
) -> list[Line]:
    result = payoff(legs, side, price, volatility, shares)
    evens = ", ".join(dollars(round(each)) for each in result.break_evens) or "none"
    facts = [
        [Span("max gain ", "dim"), Span(_limit_text(result.most_gained), "gain")],
        [Span("max loss ", "dim"), Span(_limit_text(result.most_lost), "loss")],
        [Span("break-even ", "dim"), Span(evens, "bold")],
    ]
    summary = wrap(joined(facts), width)
    lines = chart.plot(result.curve, 0, _money_text, width, max(2, rows - 1 - len(summary)))
    marks = [(leg.series.strike, Span(hundredths(leg.series.strike), "dim")) for leg in legs]
    if result.low <= now <= result.high:
        marks.insert(0, (now, Span("▲now", "accent")))
    ends = [round(each / 100) * 100 for each in (result.low, result.high)]
    marks += [(each, Span(hundredths(each), "dim")) for each in ends]
    places = [((at - result.low) / (result.high - result.low), span) for at, span in marks]
    return [*lines, chart.axis(lines, places, width), *summary]


def _money_text(cents: float) -> str:
    return money(cents).text


def _limit_text(cents: float | None) -> str:
    return "unlimited" if cents is None else f"${round(cents / 100):,}"
