"""The user's fills and near misses, newest first."""

from boxterm.plaintext.narration import find_explanation
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, width_of
from boxterm.workstation.page import ListPage
from boxterm.workstation.reference.picture import open_explanation
from engine.protocol.events import Filled, Rejected
from engine.protocol.terms import Part
from engine.protocol.times import clock_text


class FillsPage(ListPage[Filled | Rejected]):
    id = "fills"
    name = "Fills"
    empty = "Nothing has traded for you yet."

    _cached: tuple[object, list[Filled | Rejected]] = (None, [])

    def foot(self) -> Line:
        return self.hint("open", "why") if self.has_focus else []

    def items(self) -> list[Filled | Rejected]:
        blotter = self.desk.blotter
        latest = blotter.fills[-1:], blotter.misses[-1:]
        if latest != self._cached[0]:
            items: list[Filled | Rejected] = [*formatting.merged(blotter.fills), *blotter.misses]
            self._cached = latest, sorted(items, key=lambda item: -item.time)
        return self._cached[1]

    def row(self, item: Filled | Rejected, width: int) -> Line:
        time = Span(clock_text(item.time)[0 if width >= 60 else 5 : 8] + " ", "dim")
        if isinstance(item, Rejected):
            return [time, Span(f"{item.auction} late by {item.late_by} ms", "alert")]
        fill = formatting.fill_span(item)
        name = self.desk.board.name(item.instrument)
        if item.part is Part.LEG:
            branch = "└ ".rjust(len(time.text) + 2)
            return [Span(f"{branch}{fill.text.lower():<16} {name.partition(' ')[2]}", "dim")]
        line = [
            time,
            fill._replace(text=f"{fill.text:<17}"),
            Span(" " if item.account.is_own else "c", "customer"),
            Span(" "),
        ]
        source = item.venue or item.auction or item.order
        room = width - width_of(line) - len(source) - 1
        line.append(Span(formatting.name_within(self.desk.board, item.instrument, room)))
        if item.part is Part.NET and width >= 70:
            line.append(Span(f"  {formatting.net_words(item.side, item.price)}", "dim"))
        return flush(line, [Span(source, "dim")], width)

    def open(self) -> None:
        if item := self.current():
            subject = item.auction or (item.order if isinstance(item, Filled) else None)
            if found := find_explanation(self.desk.view, subject):
                open_explanation(self.desk, found)
