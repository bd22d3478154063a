"""The user's own positions, marked at value, and their total."""

from boxterm.plaintext.reports import greeks_words
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    fit,
    joined,
    money,
    restyled,
    right,
    shortened,
    width_of,
)
from boxterm.workstation.page import ListPage
from engine.protocol.prices import SHARES_PER_CONTRACT
from engine.view import values


class PositionsPage(ListPage[str]):
    id = "positions"
    name = "Positions"
    empty = "You have no positions. What you trade for a customer is the customer's."

    def items(self) -> list[str]:
        positions = self.desk.blotter.holdings
        return sorted(positions, key=lambda id: (not positions[id].quantity, id))

    def heading(self, width: int) -> Line:
        words = "pos", "avg", "delta", "unrealised" if width >= 60 else "unreal.", "realised"
        return self._columns("", [Span(word) for word in words], width)

    def row(self, item: str, width: int) -> Line:
        board, position = self.desk.board, self.desk.blotter.holdings[item]
        figures = [
            Span(f"{position.quantity:+}" if position.quantity else "0", "own bold"),
            Span(f"{position.average / 100:.2f}" if position.quantity else "-"),
            _shares(self._delta(item)),
            money(values.unrealised(board, item, position)),
            money(position.realised),
        ]
        room = width - sum(self._widths(width))
        return self._columns(formatting.name_within(board, item, room), figures, width)

    def total(self, width: int) -> Line:
        board, positions = self.desk.board, self.desk.blotter.holdings
        roots, root = self._roots()
        greeks = values.position_greeks(board, self.desk.blotter, root)
        figures = [
            Span(""),
            Span(""),
            _shares(greeks.delta if greeks else None),
            money(sum(values.unrealised(board, id, each) for id, each in positions.items())),
            money(sum(each.realised for each in positions.values())),
        ]
        name = f"Total (Δ {root})" if len(roots) > 1 else "Total"
        return restyled(self._columns(name, figures, width), "bold on-band")

    def open(self) -> None:
        if (instrument := self.current()) and instrument in self.desk.board.instruments:
            self.desk.session.select(instrument)

    def foot(self) -> Line:
        greeks = values.position_greeks(self.desk.board, self.desk.blotter, self._roots()[1])
        if greeks is None or not self.desk.blotter.holdings:
            return []
        figures = [[Span(f"{name} ", "dim"), Span(text)] for name, text in greeks_words(greeks)[1:]]
        return joined([*figures, self.hint("flatten", "hedge")], width=self.width - 7)

    def _widths(self, width: int) -> tuple[int, ...]:
        dearest = max((each.average for each in self.desk.blotter.holdings.values()), default=0)
        average = len(f" {dearest / 100:.2f}")
        return (7, max(7, average), 9, 12, 10) if width >= 60 else (6, max(6, average), 7, 8, 9)

    def _columns(self, name: str, figures: Line, width: int) -> Line:
        pairs = zip(figures, self._widths(width), strict=True)
        line = [right(shortened(span, each - 1), each) for span, each in pairs]
        return [*fit([Span(name)], max(0, width - width_of(line))), *line]

    def _roots(self) -> tuple[list[str], str]:
        """Those held, and the one whose Greeks are shown: different stocks do not add up."""
        listed, held = self.desk.board.instruments, self.desk.blotter.holdings
        roots = sorted(
            {listed[id].root if id in listed else id for id in held if held[id].quantity}
        )
        shown = self.desk.selected.root if self.desk.selected else ""
        return roots, shown if shown in roots or not roots else roots[0]

    def _delta(self, id: str) -> float | None:
        """In shares."""
        quantity = self.desk.blotter.holdings[id].quantity
        if id in self.desk.blotter.shares:
            return quantity
        model = values.valuation(self.desk.board, id)
        return model.delta * quantity * SHARES_PER_CONTRACT if model else None


def _shares(delta: float | None) -> Span:
    return Span("-" if delta is None else f"{round(delta):+,}" if round(delta) else "0")
