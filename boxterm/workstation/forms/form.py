"""A form: a few fields, the command that they make, and what is wrong with it."""

from collections.abc import Callable, Sequence
from functools import partial

from boxterm.language.errors import LanguageError
from boxterm.workstation import wording
from boxterm.workstation.commands import run_line
from boxterm.workstation.desk import Desk, Unavailable
from boxterm.workstation.forms.fields import Field
from boxterm.workstation.pages.page import Page
from boxterm.workstation.text import Line, Span, clickable, width_of, wrap
from engine.protocol.prices import spread
from engine.protocol.wire import Reply


class Form(Page):
    id = "form"

    def __init__(
        self,
        desk: Desk,
        name: str,
        about: str,
        fields: Sequence[Field],
        write: Callable[[dict[str, str]], str],
    ) -> None:
        super().__init__(desk)
        self.name, self._about, self._write = name, about, write
        self.fields = list(fields)
        self._instrument = desk.require_instrument()
        self._active = 0
        self._error: Line = []

    @property
    def has_focus(self) -> bool:
        return True

    @property
    def command(self) -> str:
        return " ".join(self._write({field.name: field.text for field in self.fields}).split())

    def show(self) -> None:
        self.desk.typing = self.desk.panels.form = self
        self.desk.panels.sheet = None

    def close(self) -> None:
        self.desk.typing = self.desk.panels.form = None

    def press(self, key: str) -> bool:
        if key == "enter":
            self._submit()
        elif key in ("escape", "ctrl+c"):
            self.close()
        elif key in ("tab", "shift+tab"):
            self._activate((self._active + (1 if key == "tab" else -1)) % len(self.fields))
        elif self.fields[self._active].press(key):
            self._error = []
        else:
            return False
        return True

    def paste(self, text: str) -> None:
        for character in text.strip():
            self.fields[self._active].press(character)

    def title(self) -> Line:
        return [Span(self.name, "bold"), Span(f"  {self._instrument.name}", "accent")]

    def note(self) -> Line:
        book = self.desk.board.books[self.desk.scope.selected or ""]
        return [Span("NBBO ", "dim"), Span(spread(book.national_bid, book.national_ask))]

    def lines(self, width: int) -> list[Line]:
        gap: list[Line] = [[]] if self.rows > 10 else []
        rows: list[Line] = [[]]
        for index, field in enumerate(self.fields):
            active = index == self._active
            label = Span(f"{field.label} ", "accent bold" if active else "dim")
            cell = clickable(
                [label, *field.box(active), Span("  ")], partial(self._activate, index)
            )
            if width_of(rows[-1] + cell) > width + 2:
                rows += [*gap, []]
            rows[-1] = rows[-1] + cell
        lines = [*gap, *(row[:-1] for row in rows), *gap]
        lines += wrap([Span(": ", "accent bold"), Span(self.command)], width, 2) + gap
        return lines + wrap(self._error or [Span(self._about, "dim")], width)

    def _activate(self, index: int) -> None:
        self._active = index
        self.fields[index].touched = False

    def _submit(self) -> None:
        try:
            run_line(self.desk, self.command, self._answered)
        except (LanguageError, Unavailable) as error:
            cause = error.cause if isinstance(error, LanguageError) else str(error)
            self._error = [Span("✗ ", "error bold"), Span(cause, "error")]
        else:
            self.close()

    def _answered(self, reply: Reply) -> None:
        """A rejected form comes back as it was, to be corrected."""
        if reply.rejection and self.desk.typing is None:
            self._error = [Span("✗ ", "error bold"), *wording.reason(reply.rejection, "error")]
            self.desk.say([])
            self.show()
