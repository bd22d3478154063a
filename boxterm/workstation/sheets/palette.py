"""The palette: every action, found by typing part of what it does."""

from functools import partial

from textual.fuzzy import Matcher

from boxterm.workstation.drawing.spans import Line, Span, clickable, fit, flush, restyled
from boxterm.workstation.registry import ACTIONS, Action, Topic, perform
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.search_page import SearchPage

LONGEST_FUZZY = 12


class Palette(SearchPage):
    id = "palette"
    name = "Palette"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._all = [each for topic in Topic for each in ACTIONS.values() if each.topic is topic]
        self._found = self._all

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        return ("enter", "do it"), ("↑↓", "choose"), ("esc", "close")

    def open(self) -> None:
        if self._found:
            self._run(self._found[self._index])

    def close(self) -> None:
        self.desk.typing = self.desk.panels.sheet = None

    def move(self, rows: int, columns: int = 0) -> None:
        self._index = max(0, min(self._index + rows, len(self._found) - 1))

    def visible(self, width: int) -> tuple[list[Line], int]:
        column = max(len(each.summary) for each in self._all)
        lines = [self._query_line(width - 2)]
        for index in self._in_view(len(self._found), self.rows):
            action, chosen = self._found[index], index == self._index
            keys = Span(" ".join(self.desk.keymap.keys(action.name)), "accent bold")
            text = [Span("▸ " if chosen else "  ", "accent"), Span(action.summary.ljust(column))]
            topic = Span(f"  {action.topic.value}", "dim")
            row = flush([*text, topic] if width >= column + 36 else text, [keys], width)
            row = restyled(fit(row, width), "on-selection") if chosen else row
            lines.append(clickable(row, partial(self._run, action)))
        return lines if self._found else [*lines, [Span("No action matches.", "dim")]], 0

    def _press_own(self, key: str) -> bool:
        if key == "ctrl+p":
            self.close()
        return key == "ctrl+p"

    def _search(self) -> None:
        query = self._editor.text.strip().casefold()
        texts = {each: f"{each.summary} {each.name}".casefold() for each in self._all}
        self._found = [a for a, text in texts.items() if all(w in text for w in query.split())]
        if not self._found and len(query) <= LONGEST_FUZZY:
            scores = {each: Matcher(query).match(text) for each, text in texts.items()}
            self._found = sorted((a for a in scores if scores[a]), key=lambda a: -scores[a])
        self._index = 0

    def _run(self, action: Action) -> None:
        self.close()
        perform(self.desk, action.name)
