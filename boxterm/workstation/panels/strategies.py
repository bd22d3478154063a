"""The listed strategies and their markets, newest first."""

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, width_of
from boxterm.workstation.page import ListPage
from boxterm.workstation.state.desk import Desk
from engine.protocol.instruments import Strategy
from engine.protocol.prices import dollars, spread
from engine.view import values

PAIR = 13
ROOMY = 64


class StrategiesPage(ListPage[Strategy]):
    id = "strategies"
    name = "Strategies"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._found: tuple[object, int, list[Strategy]] = None, 0, []
        buy, sell, enter = map(desk.keymap.key, ("buy-leg", "sell-leg", "open"))
        self.empty = f"None is listed. Pick legs in the chain with {buy} and {sell}, then {enter}."

    @property
    def offered(self) -> bool:
        return len(self.desk.board.instruments) > 1

    def foot(self) -> Line:
        return self.hint("open", "select") if self.has_focus else []

    def items(self) -> list[Strategy]:
        listed = self.desk.board.instruments
        if self._found[0] is not listed or self._found[1] != len(listed):
            found = [each for each in reversed(listed.values()) if isinstance(each, Strategy)]
            self._found = listed, len(listed), found
        return self._found[2]

    def key(self, item: Strategy) -> object:
        return item.id

    def heading(self, width: int) -> Line:
        more = f"  {'book':>{PAIR}}{'value':>7}" if width >= ROOMY else ""
        return [Span(f"{'cNBBO':>{PAIR}}{more}".rjust(width))]

    def row(self, item: Strategy, width: int) -> Line:
        book = self.desk.board.books[item.id]
        figures = [Span(f"{spread(book.national_bid, book.national_ask):>{PAIR}}")]
        if width >= ROOMY:
            bid, ask = (side[0].price if side else None for side in (book.bids, book.asks))
            value = values.value(self.desk.board, item.id)
            figures.append(Span(f"  {spread(bid, ask):>{PAIR}}"))
            figures.append(Span(f"{dollars(None if value is None else round(value)):>7}", "dim"))
        chosen = item.id == self.desk.session.scope.selected
        name = formatting.name_within(self.desk.board, item.id, width - width_of(figures) - 2)
        left = [Span("▸" if chosen else " ", "accent"), Span(name, "accent" if chosen else "")]
        return flush(left, figures, width)

    def open(self) -> None:
        if strategy := self.current():
            self.desk.panels.legs.clear()
            self.desk.session.select(strategy.id)
            self.desk.say(f"{strategy.name}: {', '.join(map(str, strategy.legs))}")
