"""The FIX sessions and their messages, newest first, each beside what it led to."""

from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

from boxterm.workstation.drawing.spans import Line, Span, fit, joined, wrap
from boxterm.workstation.page import ListPage, Page
from boxterm.workstation.state.desk import Desk
from engine.protocol.names import printable

if TYPE_CHECKING:  # most games have no gateway, and do not wait for its code to load
    from boxterm.fix.store import Logged, SessionState, Store

MESSAGES_SHOWN = 300
REREAD_AFTER = 0.25  # seconds
REPORTS = {"0": "new", "4": "cancelled", "5": "replaced", "8": "rejected", "D": "restated"}


class FixPage(ListPage["Logged"]):
    id = "fix"
    name = "FIX"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._store: Store | None = None
        self._read_at = 0.0
        self._messages: list[Logged] = []
        self._sessions: list[SessionState] = []

    @property
    def offered(self) -> bool:
        return self.desk.gateway is not None

    def items(self) -> list["Logged"]:
        if self.desk.gateway and monotonic() - self._read_at > REREAD_AFTER:
            from boxterm.fix.store import Store

            self.empty = f"No message has come yet. {self.desk.gateway.announcement}"
            store = self._store = self._store or Store(Path(self.desk.gateway.store))
            self._messages, self._sessions = store.logged(MESSAGES_SHOWN), store.sessions()
            self._read_at = monotonic()
        return self._messages

    def key(self, item: "Logged") -> object:
        return item.id

    def heading(self, width: int) -> Line:
        sessions = [
            [
                Span("● " if each.connected else "○ ", "gain" if each.connected else "loss"),
                Span(each.name, "bold"),
                Span(f" {each.version} in {each.next_in - 1} out {each.next_out - 1}", "dim"),
            ]
            for each in self._sessions
        ]
        return joined(sessions, width=width)

    def row(self, item: "Logged", width: int) -> Line:
        way = Span("→ ", "accent") if item.inbound else Span("← ", "dim")
        text, fields = item.outcome, dict(_fields(item))
        if not text and 150 in fields:
            fill = f"filled {fields.get(32)} @ {fields.get(31)}"
            text = f"{fields.get(11) or fields[37]} {REPORTS.get(fields[150], fill)}  "
        text = text if item.outcome else text + fields.get(58, "")
        name = Span(f"{printable(item.name)} ", "dim")
        return fit([way, name, Span(f"{_kind(item)}  ", "bold"), Span(printable(text))], width)

    def foot(self) -> Line:
        return self.hint("open", "its tags") if self._messages else []

    def open(self) -> None:
        if message := self.current():
            self.desk.panels.sheet = MessagePage(self.desk, message)


class MessagePage(Page):
    id = "fix-message"
    name = "FIX message"

    def __init__(self, desk: Desk, message: "Logged") -> None:
        super().__init__(desk)
        self._message = message

    def title(self) -> Line:
        message = self._message
        who = f"  {'from' if message.inbound else 'to'} {printable(message.name)}"
        return [Span(_kind(message), "bold"), Span(who, "dim")]

    def foot(self) -> Line:
        return self.hint("close", "close")

    def lines(self, width: int) -> list[Line]:
        from boxterm.fix.dictionary import NAMES

        outcome = printable(self._message.outcome)
        lines = [*wrap([Span("It led to: ", "dim"), Span(outcome, "accent")], width), []]
        lines = lines if outcome else []
        for tag, value in _fields(self._message):
            label = Span(f"{tag:>5} {NAMES.get(tag, ''):<22}", "dim")
            for part in wrap([Span(value)], max(10, width - 28)) or [[]]:
                lines.append([label, *part])
                label = Span(" " * 28)
        return lines


def _fields(logged: "Logged") -> list[tuple[int, str]]:
    pairs = (each.partition("=") for each in logged.message.decode("latin-1").split("\x01"))
    return [(int(tag), printable(value)) for tag, _, value in pairs if tag.isdecimal()]


def _kind(logged: "Logged") -> str:
    from boxterm.fix.dictionary import MESSAGES

    kind = dict(_fields(logged)).get(35, "")
    return MESSAGES[kind].name if kind in MESSAGES else kind
