"""The rulebook: a search as you type, the chosen entry, and its example."""

from collections.abc import Iterable
from functools import partial

from boxterm.rulebook import MODELLED
from boxterm.rulebook.glossary import Term
from boxterm.rulebook.search import Entry, nearest, rule_of, search
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, clickable, fit, flush, restyled
from boxterm.workstation.reference import rule_text
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.search_page import SearchPage
from engine.protocol.explanations import Citation
from engine.rulebook import RULES

NARROWEST_BESIDE = 104
LIST_WIDTH = 50


def open_rulebook(desk: Desk, query: str = "", cited: Iterable[Citation] = ()) -> None:
    if isinstance(desk.panels.sheet, RulebookPage):
        desk.panels.sheet.close()
    desk.typing = desk.panels.sheet = RulebookPage(desk, query, cited)


class RulebookPage(SearchPage):
    """`top` scrolls the entry; the list follows its cursor."""

    id = "rulebook"
    name = "Rulebook"

    def __init__(self, desk: Desk, query: str, cited: Iterable[Citation]) -> None:
        super().__init__(desk, query)
        # A form is still there afterwards, but the command bar that opened this is not.
        kept: tuple[object, ...] = (desk.panels.sheet, desk.panels.form)
        self._beneath = desk.panels.sheet, desk.typing if desk.typing in kept else None
        self._cited: list[Entry] = [RULES[each.id] for each in dict.fromkeys(cited)]
        self._found: list[Entry] = []
        self._matches = True
        self._running = False
        self._entry_rows = 1
        self._drawn: tuple[object, list[Line]] = (None, [])
        self._search()

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        if self._running:
            return ("↑↓", "scroll"), ("esc", "back")
        return ("enter", "run the example"), ("↑↓", "choose"), ("pgdn", "read on"), ("esc", "close")

    def note(self) -> Line:
        return [Span(f"models {MODELLED}", "dim")]

    def open(self) -> None:
        self._running, self.top = not self._running, 0

    def close(self) -> None:
        self.desk.panels.sheet, self.desk.typing = self._beneath

    def move(self, rows: int, columns: int = 0) -> None:
        if self._running:
            self.wheel(rows)
        else:
            self._choose(max(0, min(self._index + rows, len(self._found) - 1)))

    def wheel(self, rows: int) -> None:
        self.top = max(0, self.top + rows)

    def visible(self, width: int) -> tuple[list[Line], int]:
        if self._running:
            return self._entry(width, self.rows)
        if width < NARROWEST_BESIDE:
            listed = self._list(width, 1 + max(1, min(self.rows // 3, len(self._found))))
            entry, below = self._entry(width, self.rows - len(listed) - 1)
            return [*listed, [Span("─" * width, "faint")], *entry], below
        listed = self._list(LIST_WIDTH, self.rows)
        entry, below = self._entry(width - LIST_WIDTH - 3, self.rows)
        blank: list[Line] = [[]] * self.rows
        pairs = list(zip(listed + blank, entry + blank, strict=False))[: self.rows]
        return [[*fit(a, LIST_WIDTH), Span(" │ ", "faint"), *b] for a, b in pairs], below

    def _press_own(self, key: str) -> bool:
        if key == "escape" and self._running:
            self.open()
        elif key in ("pageup", "pagedown"):
            self.wheel(max(1, self._entry_rows - 1) * (1 if key == "pagedown" else -1))
        else:
            return False
        return True

    def _list(self, width: int, rows: int) -> list[Line]:
        count = Span(f"{self._index + 1} of {len(self._found)}", "dim")
        count = count if self._matches else Span("no match; the nearest:", "alert")
        ghost = "" if self._editor.text else "type a word or a paragraph"
        query = self._query_line(max(4, width - len(count.text) - 3), ghost)
        lines = [flush(query, [count], width)]
        for index in self._in_view(len(self._found), rows):
            row = self._row(self._found[index], index == self._index, width)
            lines.append(clickable(row, partial(self._choose, index)))
        return lines

    def _row(self, entry: Entry, chosen: bool, width: int) -> Line:
        roomy = width > LIST_WIDTH
        place = "glossary" if isinstance(entry, Term) else entry.citation.paragraph
        line = [
            Span("▸ " if chosen else "  ", "accent"),
            *fit([Span(place, "dim")], 22 if roomy else 19),
            Span(f" {entry.title}"),
        ]
        if entry in self._cited:
            line = flush(line, [Span("cited", "accent")], width)
        elif roomy and not isinstance(entry, Term):
            line = flush(line, [formatting.basis(entry.citation.basis)], width)
        return restyled(fit(line, width), "on-selection") if chosen else line

    def _entry(self, width: int, rows: int) -> tuple[list[Line], int]:
        entry, self._entry_rows = self._found[self._index], max(1, rows)
        if self._drawn[0] != (setting := (entry, width, self._running)):
            lines = rule_text.entry(entry, width)
            if self._running:
                example, first_cited = rule_text.run(rule_of(entry), width)
                if len(lines) + first_cited >= rows - 2:
                    self.top = len(lines) + first_cited - rows // 2
            else:
                example = rule_text.example(rule_of(entry), width)
            self._drawn = setting, lines + example
        lines = self._drawn[1]
        self.top = max(0, min(self.top, len(lines) - self._entry_rows))
        end = self.top + self._entry_rows
        return lines[self.top : end], max(0, len(lines) - end)

    def _choose(self, index: int) -> None:
        self._index, self.top, self._running = index, 0, False

    def _search(self) -> None:
        query = self._editor.text.strip()
        found = search(query)
        self._matches = bool(found)
        self._found = list(dict.fromkeys(([] if query else self._cited) + found)) or nearest(query)
        self._choose(0)
