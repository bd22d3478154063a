"""Every trade, newest first. Of a strategy, only the legs print."""

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, width_of
from boxterm.workstation.page import ListPage
from engine.protocol.events import Traded
from engine.protocol.prices import dollars
from engine.protocol.times import clock_text


class TapePage(ListPage[Traded]):
    id = "tape"
    name = "Tape"
    empty = "No trades yet."

    def items(self) -> list[Traded]:
        return self.desk.board.tape[::-1]

    def row(self, item: Traded, width: int) -> Line:
        time = clock_text(item.time)
        if width < 44:
            time = time[5:8]
        style = "bold" if item.instrument == self.desk.session.scope.selected else ""
        line = [
            Span(time, "dim"),
            Span(f"{item.quantity:>5} @ {dollars(item.price):<5} ", style),
        ]
        tag = "leg" if item.mechanism.traits.in_strategies else item.mechanism.traits.tag
        tag = f"→{item.venue.lower()}" if item.venue else tag
        room = width - width_of(line) - len(tag) - 1
        name = formatting.name_within(self.desk.board, item.instrument, room)
        return flush([*line, Span(name, "dim")], [Span(tag, "alert")], width)

    def open(self) -> None:
        if trade := self.current():
            self.desk.session.select(trade.instrument)
