"""The rulebook: a search as you type, the chosen entry, and its example."""

from collections.abc import Iterable

from boxterm.rulebook import MODELLED
from boxterm.rulebook.glossary import Term
from boxterm.rulebook.search import Entry, nearest, rule_of, search
from boxterm.workstation import widgets
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.frame import SCROLLBAR
from boxterm.workstation.drawing.spans import Line, Span, fit, flush
from boxterm.workstation.reference import rule_text
from boxterm.workstation.sheets.search_page import SearchPage
from boxterm.workstation.state.desk import Desk
from engine.protocol.explanations import Citation
from engine.rulebook import RULES

NARROWEST_BESIDE = 104
LIST_WIDTH = 50


def open_rulebook(desk: Desk, query: str = "", cited: Iterable[Citation | Term] = ()) -> None:
    if isinstance(desk.panels.sheet, RulebookPage):
        desk.panels.sheet.close()
    desk.typing = desk.panels.sheet = RulebookPage(desk, query, cited)


class RulebookPage(SearchPage):
    id = "rulebook"
    name = "Rulebook"

    def __init__(self, desk: Desk, query: str, cited: Iterable[Citation | Term]) -> None:
        super().__init__(desk, query, "type a word or a paragraph")
        self._reader = widgets.Reader()
        # A form is still there afterwards, but the command bar that opened this is not.
        kept: tuple[object, ...] = (desk.panels.sheet, desk.panels.form)
        self._beneath = desk.panels.sheet, desk.typing if desk.typing in kept else None
        self._cited: list[Entry] = list(
            dict.fromkeys(e if isinstance(e, Term) else RULES[e.id] for e in cited)
        )
        self._found: list[Entry] = []
        self._has_match = True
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
        self._running = not self._running

    def close(self) -> None:
        self.desk.panels.sheet, self.desk.typing = self._beneath

    def move(self, rows: int, columns: int = 0) -> None:
        if self._running:
            self._reader.move(rows)
        else:
            self._click(max(0, min(self._index + rows, len(self._found) - 1)))

    def wheel(self, rows: int) -> None:
        """The list and the entry scroll by themselves."""

    def visible(self, width: int) -> tuple[list[Line], int]:
        if self._running:
            return self._entry(width, self.rows), 0
        if width < NARROWEST_BESIDE:
            listed = self._list(width, 1 + max(1, min(self.rows // 3, len(self._found))))
            entry = self._entry(width, self.rows - len(listed) - 1)
            return [*listed, [Span("─" * width, "faint")], *entry], 0
        listed = self._list(LIST_WIDTH, self.rows)
        entry = self._entry(width - LIST_WIDTH - 3, self.rows)
        blank: list[Line] = [[]] * self.rows
        pairs = list(zip(listed + blank, entry + blank, strict=False))[: self.rows]
        return [[*fit(a, LIST_WIDTH), Span(" │ ", "faint"), *b] for a, b in pairs], 0

    def _press_own(self, key: str) -> bool:
        if key == "escape" and self._running:
            self.open()
        elif key in ("pageup", "pagedown"):
            self._reader.move(max(1, self._entry_rows - 1) * (1 if key == "pagedown" else -1))
        else:
            return False
        return True

    def _list(self, width: int, rows: int) -> list[Line]:
        count = Span(f"{self._index + 1} of {len(self._found)}", "dim")
        count = count if self._has_match else Span("no match; the nearest:", "alert")
        query = flush(self._query_line(max(4, width - len(count.text) - 3)), [count], width)
        return [query, *self._matches.lines(self._rows, self._index, width, rows - 1)]

    def _rows(self, width: int) -> list[Line]:
        return [self._row(entry, width) for entry in self._found]

    def _row(self, entry: Entry, width: int) -> Line:
        roomy = width > LIST_WIDTH
        place = "glossary" if isinstance(entry, Term) else entry.citation.paragraph
        line = [
            *fit([Span(place, "dim")], 22 if roomy else 19),
            Span(f" {entry.title}"),
        ]
        if entry in self._cited:
            line = flush(line, [Span("cited", "accent")], width)
        elif roomy and not isinstance(entry, Term):
            line = flush(line, [formatting.basis(entry.citation.basis)], width)
        return line

    def _entry(self, width: int, rows: int) -> list[Line]:
        entry, self._entry_rows, top = self._found[self._index], max(1, rows), 0
        if self._drawn[0] != (setting := (entry, width, self._running)):
            room = max(1, width - SCROLLBAR)
            lines = rule_text.entry(entry, room)
            if self._running:
                example, first_cited = rule_text.run(rule_of(entry), room)
                if len(lines) + first_cited >= rows - 2:
                    top = len(lines) + first_cited - rows // 2
            else:
                example = rule_text.example(rule_of(entry), room)
            self._drawn = setting, lines + example
        return self._reader.lines(self._drawn[1], width, rows, top)

    def _click(self, index: int) -> None:
        self._index, self._running = index, False

    def _search(self) -> None:
        query = self._editor.value.strip()
        found = search(query)
        self._has_match = bool(found)
        self._found = list(dict.fromkeys(([] if query else self._cited) + found)) or nearest(query)
        self._click(0)
