"""Past auctions, newest first. Each opens its explanation."""

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, width_of
from boxterm.workstation.page import ListPage
from boxterm.workstation.reference.picture import open_explanation
from engine.protocol.explanations import Explanation
from engine.protocol.prices import dollars
from engine.protocol.times import clock_text


class AuctionsPage(ListPage[Explanation]):
    id = "auctions"
    name = "Auctions"
    changes_seldom = True
    empty = "No auction has ended yet."

    def foot(self) -> Line:
        return self.hint("open", "why") if self.has_focus else []

    def items(self) -> list[Explanation]:
        return [event.explanation for event in reversed(self.desk.view.explained) if event.public]

    def key(self, item: Explanation) -> object:
        return item.id

    def row(self, item: Explanation, width: int) -> Line:
        line = [
            Span(f"{clock_text(item.started)[:8]} " if width >= 60 else "", "dim"),
            Span(f"{item.id:<5}", "dim"),
            Span(f"{item.mechanism.traits.tag:<6}", "alert"),
            Span(f"{f'{item.side} {item.quantity} @ {dollars(item.price)}':<17}", item.side),
        ]
        got = item.allocation.quantity_for(self.desk.name)
        yours = f"you {got}" if item.involves(self.desk.name) else ""
        room = width - width_of(line) - len(yours) - 1
        line.append(Span(formatting.name_within(self.desk.board, item.instrument, room)))
        return flush(line, [Span(yours, "own bold")], width)

    def open(self) -> None:
        if explanation := self.current():
            open_explanation(self.desk, explanation)
