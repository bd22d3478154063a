"""The option chain: calls and puts of one expiry, at the NBBO."""

from functools import partial

from boxterm.workstation.pages.page import Page
from boxterm.workstation.text import Line, Span, centre, clickable, joined, restyled
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import dollars
from engine.view import values

CELL = 6
STRIKE = 10
# From the strike outwards; a narrow panel drops the last ones.
COLUMNS = ("ask", "bid", "pos", "value", "delta")


class ChainPage(Page):
    id = "chain"
    name = "Chain"

    def title(self) -> Line:
        series = self.desk.series
        expiry = f"  {series.root} {series.month} {series.expiry.day}" if series else ""
        return [Span(self.name, "bold"), Span(expiry, "accent")]

    def note(self) -> Line:
        return [Span("calls · puts", "dim")]

    def foot(self) -> Line:
        listed, selected = self._listed(), self.desk.series
        hints = []
        if len({each.root for each in listed}) > 1:
            hints.append(self.hint("next-underlying", "underlying"))
        if selected and len({each.expiry for each in listed if each.root == selected.root}) > 1:
            hints.append(self.hint("next-expiry", "expiry"))
        return joined(hints)

    def visible(self, width: int) -> tuple[list[Line], int]:
        rows, selected = self._rows(), self.desk.series
        if selected is None:
            return [[Span("No series is listed yet.", "dim")]], 0
        count = max(2, (width - STRIKE) // 2 // CELL)
        calls: list[str] = [
            each for each in ("delta", "value", "pos", "bid", "ask") if each in COLUMNS[:count]
        ]
        puts = ["bid", "ask", *reversed(calls[:-2])]
        heading = "".join(f"{each:>{CELL}}" for each in calls) + f"{'strike':^{STRIKE}}"
        heading += "".join(f"{each:>{CELL - 1}} " for each in puts)
        room, strikes = max(1, self.rows - 1), list(rows)
        index = strikes.index(selected.strike)
        self.top = max(0, min(index - room // 2, len(strikes) - room))
        lines = [[Span(heading, "dim")]]
        for strike in strikes[self.top : self.top + room]:
            call, put = rows[strike].get(Right.CALL), rows[strike].get(Right.PUT)
            lines.append(
                [*self._cells(call, calls), *self._strike(call, put), *self._cells(put, puts)]
            )
        return [centre(line, width) for line in lines], 0

    def move(self, rows: int, columns: int = 0) -> None:
        selected, chain = self.desk.series, self._rows()
        if selected is None:
            return
        strikes = list(chain)
        row = chain[strikes[max(0, min(strikes.index(selected.strike) + rows, len(strikes) - 1))]]
        right = selected.right if not columns else Right.PUT if columns > 0 else Right.CALL
        self.desk.select((row.get(right) or next(iter(row.values()))).id)

    def _listed(self) -> list[Series]:
        return [each for each in self.desk.board.instruments.values() if isinstance(each, Series)]

    def _rows(self) -> dict[int, dict[Right, Series]]:
        selected = self.desk.series
        rows: dict[int, dict[Right, Series]] = {}
        for each in self._listed():
            if selected and (each.root, each.expiry) == (selected.root, selected.expiry):
                rows.setdefault(each.strike, {})[each.right] = each
        return dict(sorted(rows.items()))

    def _strike(self, call: Series | None, put: Series | None) -> Line:
        either = call or put
        assert either is not None
        running = {each.broadcast.instrument for each in self.desk.board.auctions.values()}

        def mark(series: Series | None, pointer: str) -> Span:
            if series and series.id in running:
                return Span("◆", "alert")
            return Span(pointer if series and series == self.desk.selected else " ", "accent")

        strike = Span(f"{either.strike_text:^{STRIKE - 4}}", "bold on-band")
        return [Span(" "), mark(call, "◂"), strike, mark(put, "▸"), Span(" ")]

    def _cells(self, series: Series | None, columns: list[str]) -> Line:
        if series is None:
            return [Span(" " * CELL * len(columns))]
        board, id = self.desk.board, series.id
        book, model = board.books[id], values.valuation(board, id)
        position = self.desk.blotter.positions.get(id)
        cells = {
            "bid": Span(dollars(book.national_bid), "buy"),
            "ask": Span(dollars(book.national_ask), "sell"),
            "value": Span(dollars(round(model.value)) if model else "", "dim"),
            "delta": Span(f"{model.delta:.2f}".replace("0.", ".") if model else "", "dim"),
            "pos": Span(f"{position.quantity:+}" if position and position.quantity else "", "own"),
        }
        pad = " " if series.right is Right.PUT else ""
        line = [Span(f"{cells[c].text + pad:>{CELL}}", cells[c].style) for c in columns]
        if series == self.desk.selected:
            line = restyled(line, "on-selection bold")
        return clickable(line, partial(self._click, id))

    def _click(self, instrument: str) -> None:
        self.desk.select(instrument)
        self.desk.panels.show(self.id)
