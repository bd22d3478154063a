"""The log of commands and events, filtered as you type."""

from boxterm.session.log import Log
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.sheets.search_page import SearchPage
from boxterm.workstation.state.desk import Desk


class LogPage(SearchPage):
    id = "log"
    name = "Log"

    def __init__(self, desk: Desk, words: str) -> None:
        super().__init__(desk, words, "type a name, an id or any word to filter by")
        self._log = Log(desk.session)
        self._search()

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        return ("↑↓", "scroll"), ("enter", "read what is new"), ("esc", "close")

    def note(self) -> Line:
        return [Span("newest last", "dim")]

    def open(self) -> None:
        self._search()

    def move(self, rows: int, columns: int = 0) -> None:
        self._index = max(0, min(self._index + rows, len(self._found) - 1))

    def visible(self, width: int) -> tuple[list[Line], int]:
        found = self._matches.lines(lambda _: self._found, self._index, width, self.rows - 1)
        found = found if self._found else [[Span("No line has all of those words.", "dim")]]
        return [self._query_line(width - 2), *found], 0

    def _click(self, index: int) -> None:
        self._index = index

    def _search(self) -> None:
        lines = (line.partition(" ") for line in self._log.lines(self._editor.value))
        self._found = [
            [Span(f"{time} ", "dim"), Span(text, "" if text[0] == " " else "accent")]
            for time, _, text in lines
        ]
        self._index = max(0, len(self._found) - 1)
