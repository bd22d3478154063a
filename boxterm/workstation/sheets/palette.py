"""The palette: every action, found by typing part of what it does."""

from textual.fuzzy import Matcher

from boxterm.workstation.drawing.spans import Line, Span, flush
from boxterm.workstation.registry import ACTIONS, Action, Topic, perform
from boxterm.workstation.sheets.search_page import SearchPage
from boxterm.workstation.state.desk import Desk

LONGEST_FUZZY = 12


class Palette(SearchPage):
    id = "palette"
    name = "Palette"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, placeholder="type part of what you want to do")
        self._all = [each for topic in Topic for each in ACTIONS.values() if each.topic is topic]
        self._found = self._all

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        return ("enter", "do it"), ("↑↓", "choose"), ("esc", "close")

    def open(self) -> None:
        if self._found:
            self._run(self._found[self._index])

    def move(self, rows: int, columns: int = 0) -> None:
        self._index = max(0, min(self._index + rows, len(self._found) - 1))

    def wheel(self, rows: int) -> None:
        """The list scrolls by itself."""

    def visible(self, width: int) -> tuple[list[Line], int]:
        found = self._matches.lines(self._rows, self._index, width, self.rows - 1)
        found = found if self._found else [[Span("No action matches.", "dim")]]
        return [self._query_line(width - 2), *found], 0

    def _rows(self, width: int) -> list[Line]:
        column = max(len(each.summary) for each in self._all)
        rows = []
        for action in self._found:
            keys = Span(" ".join(self.desk.keymap.keys(action.name)), "accent bold")
            topic = Span(f"  {action.topic.value}" if width >= column + 36 else "", "dim")
            rows.append(flush([Span(action.summary.ljust(column)), topic], [keys], width))
        return rows

    def _click(self, index: int) -> None:
        self._run(self._found[index])

    def _press_own(self, key: str) -> bool:
        if key == "ctrl+p":
            self.close()
        return key == "ctrl+p"

    def _search(self) -> None:
        query = self._editor.value.strip().casefold()
        texts = {each: f"{each.summary} {each.name}".casefold() for each in self._all}
        self._found = [a for a, text in texts.items() if all(w in text for w in query.split())]
        if not self._found and len(query) <= LONGEST_FUZZY:
            scores = {each: Matcher(query).match(text) for each, text in texts.items()}
            self._found = sorted((a for a in scores if scores[a]), key=lambda a: -scores[a])
        self._index = 0

    def _run(self, action: Action) -> None:
        self.close()
        perform(self.desk, action.name)
