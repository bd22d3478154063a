"""The option chain: calls and puts of one expiry, at the NBBO."""

from datetime import date
from functools import partial

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, centre, clickable, joined, restyled
from boxterm.workstation.page import Page
from boxterm.workstation.state import strategy_builder
from boxterm.workstation.state.desk import Desk
from engine.protocol.instruments import Right, Series, Strategy
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Side, Status
from engine.view import values

STRIKE = 11
IN_VIEW = 2  # strikes on each side of the cursor
# With their widths, the most needed first; a narrow panel drops the last ones.
COLUMNS = {"ask": 7, "bid": 7, "pos": 5, "value": 7, "delta": 6, "last": 7}
CALLS = ("last", "delta", "value", "pos", "bid", "ask")

Ladder = dict[int, dict[Right, tuple[str, Series]]]
Own = dict[tuple[str, Side], list[int | None]]  # the prices of the user's resting orders


class ChainPage(Page):
    id = "chain"
    name = "Chain"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._indexed: tuple[object, int, dict[str, dict[date, Ladder]]] = None, 0, {}
        self._drawn: dict[str, tuple[object, Line]] = {}
        self._shown: object = None

    @property
    def offered(self) -> bool:
        return len(self.desk.board.instruments) > 1 or bool(self.desk.panels.legs)

    @property
    def strikes(self) -> int:
        return len(self._ladder())

    def title(self) -> Line:
        series = self.desk.series
        if picked := strategy_builder.picked(self.desk):
            return [Span("Building  ", "alert bold"), Span(picked.name, "accent")]
        if series is None:
            return super().title()
        roots, expiry = self._classes(), series.expiry
        days = (expiry - self.desk.board.today).days
        year = "" if formatting.is_soon(self.desk.board, expiry) else f" {expiry.year}"
        weekly = "" if series.is_monthly else " weekly"
        return [
            Span(self.name, "bold"),
            Span(f"  {series.root}", "accent"),
            _place(sorted(roots).index(series.root), len(roots)),
            Span(f"  {series.month} {series.expiry.day}{year}", "accent"),
            Span(" expired", "loss bold") if days < 0 else Span(weekly, "dim"),
            _place(sorted(roots[series.root]).index(series.expiry), len(roots[series.root])),
        ]

    def note(self) -> Line:
        return [Span("calls │ puts", "dim")]

    def foot(self) -> Line:
        roots, selected = self._classes(), self.desk.series
        if picked := strategy_builder.picked(self.desk):
            value = strategy_builder.net_value(self.desk.board, picked.legs)
            net = [] if value is None else [Span(formatting.net_words(BUY, value), "bold")]
            hints = [net, self.hint("open", "list"), self.hint("close", "clear")]
        else:
            hints = [
                self.hint("next-underlying", "underlying") if len(roots) > 1 else [],
                self.hint("next-expiry", "expiry")
                if selected and len(roots[selected.root]) > 1
                else [],
                joined([self.hint("buy-leg", "")[:1], self.hint("sell-leg", "legs")], "/"),
                [Span("* yours  ° yours, behind", "dim")] if self.desk.blotter.orders else [],
            ]
        return joined(hints, width=self.width - 7)

    def visible(self, width: int) -> tuple[list[Line], int]:
        rows, selected = self._ladder(), self.desk.series
        if selected is None:
            return [[Span("No series is listed yet.", "dim")]], 0
        shown = list(COLUMNS)
        while len(shown) > 2 and 2 * sum(COLUMNS[each] for each in shown) + STRIKE > width:
            shown.pop()
        calls = [each for each in CALLS if each in shown]
        puts = ["bid", "ask", *reversed(calls[:-2])]
        left, right = ("".join(c.rjust(COLUMNS[c]) for c in side) for side in (calls, puts))
        room, strikes = max(1, self.rows - 1), sorted(rows)
        self._scroll_to(selected, strikes, room)
        own: Own = {}
        for record in self.desk.blotter.orders.values():
            if record.status is Status.RESTING:
                terms = record.terms
                own.setdefault((terms.instrument, terms.side), []).append(record.price)
        lines = [[Span(f"{left}{'strike':^{STRIKE}}{right}", "dim")]]
        for strike in strikes[self.top : self.top + room]:
            call, put = rows[strike].get(Right.CALL), rows[strike].get(Right.PUT)
            middle = self._strike(call, put)
            lines.append([*self._cells(call, calls, own), *middle, *self._cells(put, puts, own)])
        return [centre(line, width) for line in lines], max(0, len(strikes) - self.top - room)

    def move(self, rows: int, columns: int = 0) -> None:
        selected, chain = self.desk.series, self._ladder()
        if selected is None:
            return
        strikes = sorted(chain)
        row = chain[strikes[max(0, min(strikes.index(selected.strike) + rows, len(strikes) - 1))]]
        right = selected.right if not columns else Right.PUT if columns > 0 else Right.CALL
        self.desk.session.select((row.get(right) or next(iter(row.values())))[0])

    def open(self) -> None:
        if self.desk.panels.legs:
            strategy_builder.finish(self.desk)

    def _scroll_to(self, selected: Series, strikes: list[int], room: int) -> None:
        """The rows stand still while the cursor moves among them. A jump lands in the middle."""
        row, margin = strikes.index(selected.strike), min(IN_VIEW, (room - 1) // 2)
        top = max(min(self.top, row - margin), row + margin - room + 1)
        if self._shown != (shown := (selected.root, selected.expiry, len(strikes), room)) or (
            abs(top - self.top) > 1
        ):
            top = row - room // 2
        self._shown, self.top = shown, max(0, min(top, len(strikes) - room))

    def _classes(self) -> dict[str, dict[date, Ladder]]:
        listed = self.desk.board.instruments
        if listed is not self._indexed[0] or len(listed) != self._indexed[1]:
            roots: dict[str, dict[date, Ladder]] = {}
            for id, each in listed.items():
                if isinstance(each, Series):
                    ladder = roots.setdefault(each.root, {}).setdefault(each.expiry, {})
                    ladder.setdefault(each.strike, {})[each.right] = id, each
            self._indexed = listed, len(listed), roots
        return self._indexed[2]

    def _ladder(self) -> Ladder:
        selected = self.desk.series
        return self._classes()[selected.root][selected.expiry] if selected else {}

    def _strike(self, call: tuple[str, Series] | None, put: tuple[str, Series] | None) -> Line:
        either, selected, legs = call or put, self.desk.selected, self.desk.panels.legs
        assert either is not None
        running = {each.broadcast.instrument for each in self.desk.board.auctions.values()}
        if not legs and isinstance(selected, Strategy):
            legs = {leg.series: leg.ratio for leg in selected.legs}

        def marks(listed: tuple[str, Series] | None, pointer: str) -> Line:
            if listed is None:
                return [Span("   ")]
            ratio = legs.get(listed[1], 0)
            leg = Span(f"{ratio:+}", f"ink bold on-{BUY if ratio > 0 else SELL}")
            mark = Span(pointer if listed[1] == selected else " ", "accent")
            mark = Span("◆", "alert") if listed[0] in running else mark
            return [leg] if abs(ratio) > 9 else [mark, leg if ratio else Span("  ")]

        strike = Span(f" {either[1].strike_text:<4}"[-5:], "bold on-band")
        return [*marks(call, "◂"), strike, *marks(put, "▸")]

    def _cells(self, listed: tuple[str, Series] | None, columns: list[str], own: Own) -> Line:
        if listed is None:
            return [Span(" " * sum(COLUMNS[each] for each in columns))]
        board, (id, series) = self.desk.board, listed
        position = self.desk.blotter.positions.get(id)
        state = (
            (board.books[id], board.stocks.get(series.root), board.last_prices.get(id)),
            (board.today, board.given_quotes.get(id)),
            (position and position.quantity, own.get((id, BUY)), own.get((id, SELL))),
            (id == self.desk.session.scope.selected, columns),
        )
        if id not in self._drawn or self._drawn[id][0] != state:
            self._drawn[id] = state, self._draw_cells(id, columns, own)
        return self._drawn[id][1]

    def _draw_cells(self, id: str, columns: list[str], own: Own) -> Line:
        board = self.desk.board
        book, model = board.books[id], values.valuation(board, id) if len(columns) > 3 else None
        position = self.desk.blotter.positions.get(id)

        def price(side: Side) -> tuple[str, str]:
            best, mine = book.national(side), own.get((id, side), [])
            if best in mine:
                return f"*{dollars(best)}", f"{side} bold"
            return f"{'°' if mine else ''}{dollars(best)}", side

        cells = {
            "bid": price(BUY),
            "ask": price(SELL),
            "value": (dollars(round(model.value)) if model else "", ""),
            "delta": (f"{model.delta:.2f}".replace("0.", ".") if model else "", "dim"),
            "pos": (_short(position.quantity) if position else "", "own"),
            "last": (dollars(board.last_prices.get(id)), "dim"),
        }
        chosen = " on-selection bold" if id == self.desk.session.scope.selected else ""
        line = [Span(cells[c][0].rjust(COLUMNS[c]), cells[c][1]) for c in columns]
        return clickable(restyled(line, chosen) if chosen else line, partial(self._click, id))

    def _click(self, instrument: str) -> None:
        self.desk.session.select(instrument)
        self.desk.panels.show(self.id)


def _place(index: int, count: int) -> Span:
    return Span(f" {index + 1}/{count}" if count > 1 else "", "dim")


def _short(quantity: int) -> str:
    if abs(quantity) >= 1000:
        return f"{quantity / 1000:+.0f}k"
    return f"{quantity:+}" if quantity else ""
