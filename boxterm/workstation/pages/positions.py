"""The user's own positions, marked at value."""

from boxterm.workstation.pages.page import ListPage
from boxterm.workstation.text import Line, Span, fit, money, right
from engine.protocol.prices import SHARES_PER_CONTRACT
from engine.view import values

ROOMY = 60


class PositionsPage(ListPage[str]):
    id = "positions"
    name = "Positions"
    empty = "You have no positions. What you trade for a customer is the customer's."

    def items(self) -> list[str]:
        return sorted(self.desk.blotter.positions)

    def heading(self, width: int) -> Line:
        delta = f"{'delta':>8}" if width >= ROOMY else ""
        return [Span(f"{'pos':>6}{'avg':>6}{delta}{'open':>9}{'realised':>9}".rjust(width))]

    def row(self, item: str, width: int) -> Line:
        board, position = self.desk.board, self.desk.blotter.positions[item]
        model = values.valuation(board, item)
        shares = f"{model.delta * position.quantity * SHARES_PER_CONTRACT:+,.0f}" if model else "-"
        figures = [
            Span(f"{position.quantity:>+6}", "own bold"),
            Span(f"{position.average / 100:>6.2f}"),
            Span(f"{shares:>8}" if width >= ROOMY else "", "dim"),
            right(money(values.unrealised(board, item, position)), 9),
            right(money(position.realised), 9),
        ]
        return [*fit([Span(board.name(item))], width - (38 if width >= ROOMY else 30)), *figures]

    def open(self) -> None:
        if instrument := self.current():
            self.desk.select(instrument)
