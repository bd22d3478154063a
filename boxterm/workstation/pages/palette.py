"""The palette: every action, found by typing part of what it does."""

from functools import partial

from textual.fuzzy import Matcher

from boxterm.workstation.actions.registry import ACTIONS, Action, Topic, perform
from boxterm.workstation.desk import Desk
from boxterm.workstation.editor import Editor
from boxterm.workstation.pages.page import Page
from boxterm.workstation.text import Line, Span, clickable, fit, flush, restyled

LONGEST_FUZZY = 12


class Palette(Page):
    """A sheet and not a dialog, so that the auction strip and its function keys stay live."""

    id = "palette"
    name = "Palette"
    keys = (("enter", "do it"), ("↑↓", "choose"), ("esc", "close"))

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._editor = Editor()
        self._all = [each for topic in Topic for each in ACTIONS.values() if each.topic is topic]
        self._found = self._all
        self._index = 0

    @property
    def has_focus(self) -> bool:
        return True

    def press(self, key: str) -> bool:
        if key in ("escape", "ctrl+c", "ctrl+p"):
            self._close()
        elif key == "enter":
            if self._found:
                self._run(self._found[self._index])
        elif key in ("up", "down"):
            self.move(1 if key == "down" else -1)
        elif self._editor.press(key):
            self._search()
        else:
            return False
        return True

    def paste(self, text: str) -> None:
        self._editor.insert(text)
        self._search()

    def move(self, rows: int, columns: int = 0) -> None:
        self._index = max(0, min(self._index + rows, len(self._found) - 1))

    def visible(self, width: int) -> tuple[list[Line], int]:
        room, column = max(1, self.rows - 1), max(len(each.summary) for each in self._all)
        self.top = max(min(self.top, self._index), self._index - room + 1)
        lines = [[Span("› ", "accent bold"), *self._editor.line(width - 2)]]
        for index, action in enumerate(self._found[self.top : self.top + room], self.top):
            chosen = index == self._index
            keys = Span(" ".join(self.desk.keymap.keys(action.name)), "accent bold")
            text = [Span("▸ " if chosen else "  ", "accent"), Span(action.summary.ljust(column))]
            topic = Span(f"  {action.topic.value}", "dim")
            row = flush([*text, topic] if width >= column + 36 else text, [keys], width)
            row = restyled(fit(row, width), "on-selection") if chosen else row
            lines.append(clickable(row, partial(self._run, action)))
        return lines if self._found else [*lines, [Span("No action matches.", "dim")]], 0

    def _search(self) -> None:
        query = self._editor.text.strip().casefold()
        texts = {each: f"{each.summary} {each.name}".casefold() for each in self._all}
        self._found = [a for a, text in texts.items() if all(w in text for w in query.split())]
        if not self._found and len(query) <= LONGEST_FUZZY:
            scores = {each: Matcher(query).match(text) for each, text in texts.items()}
            self._found = sorted((a for a in scores if scores[a]), key=lambda a: -scores[a])
        self._index = 0

    def _run(self, action: Action) -> None:
        self._close()
        perform(self.desk, action.name)

    def _close(self) -> None:
        self.desk.typing = self.desk.panels.sheet = None
