"""A form: a few fields, the command that they make, and what is wrong with it."""

from collections.abc import Callable, Sequence
from functools import partial
from time import monotonic

from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.session.answers import Unavailable
from boxterm.workstation.commands import run_line
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, clickable, width_of, wrap
from boxterm.workstation.forms.fields import Choice, Field, Quantity
from boxterm.workstation.page import Page
from boxterm.workstation.state.desk import Desk
from engine.protocol.commands import Cross, PlaceOrder
from engine.protocol.prices import spread
from engine.protocol.wire import Forecast, Forecastable, Reply

FORECAST_PERIOD = 0.5
REJECTION_SECONDS = 5.0  # then the forecast is back, since the market has moved on


class Form(Page):
    id = "form"
    keys = (("enter", "send"), ("tab", "next field"), ("↑↓", "change"), ("esc", "close"))

    def __init__(
        self,
        desk: Desk,
        name: str,
        about: str | Callable[[dict[str, str]], str],
        fields: Sequence[Field | Choice],
        write: Callable[[dict[str, str]], str],
        consult: Callable[["Form", object], None] | None = None,
        then: Callable[[Reply], None] | None = None,
        before: Callable[[dict[str, str]], None] | None = None,
        in_instrument: bool = True,
    ) -> None:
        super().__init__(desk)
        self.name, self._about, self._write = name, about, write
        self.fields = list(fields)
        self.remark = ""  # what `consult` has found out
        self._consult, self._before, self._then = consult, before, then
        self._instrument = desk.require_instrument() if in_instrument else None
        self._forecast: Line = []
        self._asked = "", 0.0
        # A ticket settles the side and the quantity, which leaves the price.
        settled = isinstance(fields[0], Choice) and fields[0].fixed
        self._active = [field.name for field in fields].index("price") if settled else 0
        for field in self.fields if desk.is_in_a_lesson and in_instrument else ():
            if isinstance(field, Field) and not (settled and field.name == "quantity"):
                field.clear()
        self.fields[self._active].enter()
        for index, field in enumerate(self.fields):
            field.clicked = partial(setattr, self, "_active", index)
        self._error: Line = []
        self._rejected_at = 0.0

    @property
    def has_focus(self) -> bool:
        return True

    @property
    def typed(self) -> dict[str, str]:
        return {field.name: field.text for field in self.fields}

    @property
    def command(self) -> str:
        return " ".join(self._write(self.typed).split())

    @property
    def about(self) -> str:
        return self._about(self.typed) if callable(self._about) else self._about

    @property
    def is_listed(self) -> bool:
        """A rewind can unlist its series."""
        return self._instrument is None or self._instrument.id in self.desk.board.instruments

    def show(self) -> None:
        if not self.desk.session.can_trade:
            raise Unavailable("This seat only watches.")
        self.desk.typing = self.desk.panels.form = self
        self.desk.panels.sheet = None
        self.look_ahead()

    def look_ahead(self) -> None:
        """Asks the engine what would come of the command, if that may have changed."""
        self._hold_selection()
        for field in self.fields:
            field.refresh()
        line, now = self.command, monotonic()
        if line == self._asked[0] and now - self._asked[1] < FORECAST_PERIOD:
            return
        if line != self._asked[0]:
            self._error = []
        self._asked = line, now
        try:
            statement = parse(line, self.desk.session.scope)
        except LanguageError as error:
            self._forecast, self.remark = [Span(error.cause, "dim")], ""
            if self.desk.is_in_a_lesson:
                self._forecast = [Span("Fill it in. Tab goes to the next field.", "dim")]
            return
        action = statement.action if statement else None
        if self.desk.is_in_a_lesson or not isinstance(action, Forecastable):
            self._forecast = []
            return
        self.desk.session.ask(Forecast(action), partial(self._foreseen, action))
        if self._consult:
            self._consult(self, action)

    def _hold_selection(self) -> None:
        """The command is for the selection, so a click in the chain must not move that."""
        if self._instrument:
            self.desk.session.select(self._instrument.id)

    def _foreseen(self, command: Forecastable, reply: Reply) -> None:
        if monotonic() - self._rejected_at > REJECTION_SECONDS:
            self._error = []
        if reply.rejection:
            self._forecast = [
                Span("Not allowed: ", "error bold"),
                *formatting.reason(reply.rejection),
            ]
        else:
            style = "alert" if reply.cancels else "gain"
            lead = "As things stand: " if _is_immediate(command) else "If nobody responds: "
            self._forecast = [Span(lead, "dim"), Span(reply.text, style)]

    def close(self) -> None:
        self.desk.typing = self.desk.panels.form = None

    def press(self, key: str) -> bool:
        following = self.fields[self._active + 1 : self._active + 2]
        is_a_size_next = any(isinstance(each, Quantity) for each in following)
        if key.isdecimal() and is_a_size_next and self.fields[self._active].name == "side":
            self._activate(self._active + 1)  # the side stands, and this is the quantity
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
        name = f"  {self._instrument.name}" if self._instrument else ""
        fits = len(self.name + name) <= self.width - 6  # if not, the book names it
        return [Span(self.name, "bold"), Span(name if fits else "", "accent")]

    def note(self) -> Line:
        if self._instrument is None:
            return []
        book = self.desk.board.books[self._instrument.id]
        label = "cNBBO " if book.net_bid else "NBBO "
        return [Span(label, "dim"), Span(spread(book.national_bid, book.national_ask))]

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
            if active:
                active_row = len(rows) - 1
        rows, error = [row[:-1] for row in rows], wrap(self._error, width) if self._error else []
        # Short of room, the rows furthest from the cursor give way to a rejection.
        room = max(1, self.rows - len(error))
        first = max(0, active_row - room + 1)
        lines = [*gap, *rows[first : first + room], *gap]
        for part in (self._error or self._forecast, [Span(self.remark)] if self.remark else []):
            lines += wrap(part, width) + gap if part else []
        command = wrap([Span(": ", "accent bold"), Span(self.command)], width, 2)
        # These two only teach, so they give way on a small screen.
        for extra in (command + gap, wrap([Span(self.about, "dim")], width)):
            lines += extra if len(lines + extra) <= self.rows else []
        return lines

    def _activate(self, index: int) -> None:
        self._active = index
        self.fields[index].enter()

    def _submit(self) -> None:
        self._hold_selection()
        try:
            if self._before:
                self._before(self.typed)
            run_line(self.desk, self.command, self._answered)
        except (LanguageError, Unavailable) as error:
            cause = error.cause if isinstance(error, LanguageError) else str(error)
            self._reject([Span(cause, "error")])
        else:
            self.close()

    def _reject(self, why: Line) -> None:
        self._error, self._rejected_at = [Span("✗ ", "error bold"), *why], monotonic()

    def _answered(self, reply: Reply) -> None:
        """A rejected form comes back as it was, to be corrected."""
        if reply.rejection and self.desk.typing is None:
            self._reject(formatting.reason(reply.rejection, "error"))
            self.desk.say([])
            self.show()
        elif self._then:
            self._then(reply)


def _is_immediate(command: Forecastable) -> bool:
    if isinstance(command, PlaceOrder):
        return command.time_in_force.is_immediate and not command.directed_to
    return isinstance(command, Cross)
