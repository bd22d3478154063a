"""The instructor's page: who is here, and how they are doing."""

from collections.abc import Callable
from functools import partial
from time import monotonic

from boxterm.session.answers import Unavailable
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.drawing.spans import Line, Span, fit, joined, money, right
from boxterm.workstation.page import ListPage
from engine.protocol.terms import Role
from engine.protocol.wire import Reply, SeatReport, WhoIsHere

REFRESH_SECONDS = 1.0
FIGURES = 61


class RoomPage(ListPage[SeatReport]):
    id = "room"
    name = "Room"
    empty = "Nobody has joined yet. Hand out the trainees' code that 'boxterm serve' printed."

    _reports: tuple[SeatReport, ...] = ()
    _asked_at = 0.0

    @property
    def offered(self) -> bool:
        return self.desk.runs_a_class

    def note(self) -> Line:
        return [Span(f"{sum(each.connected for each in self._reports)} here", "dim")]

    def foot(self) -> Line:
        """Each starts a command for the instructor to finish."""
        starts: dict[str, Callable[[], None]] = {
            word: partial(self._type, f"{word} ") for word in ("run", "show", "results")
        }
        typed = [[Span(f":{word}", "accent", start)] for word, start in starts.items()]
        keys = {"open": "ticket", "cancel": "remove", "pause": "pause", "close": "market"}
        return joined([*(self.hint(a, label) for a, label in keys.items()), *typed])

    def items(self) -> list[SeatReport]:
        if monotonic() - self._asked_at > REFRESH_SECONDS:
            self._asked_at = monotonic()
            self.desk.session.ask(WhoIsHere(), self._take)
        return list(self._reports)

    def key(self, item: SeatReport) -> object:
        return item.name

    def heading(self, width: int) -> Line:
        figures = f"{'role':<5}{'link':>9}{'P&L':>10}{'improved':>10}{'traded':>7}"
        return [
            *fit([Span("seat")], self._name_width(width)),
            Span(f"{figures}{'reacts':>8}{'late':>6}{'flags':>6}"),
        ]

    def row(self, item: SeatReport, width: int) -> Line:
        participant, score = self.desk.board.participants.get(item.name), item.score
        link = "-" if item.round_trip is None else f"{item.round_trip:.1f} ms"
        line = [
            *fit([Span(item.name, "bold")], self._name_width(width)),
            Span(f"{participant.role if participant else '':<5}", "dim"),
            Span(f"{link:>9}", "gain") if item.connected else Span(f"{'away':>9}", "loss"),
        ]
        if score is None:
            return line
        reaction = "-" if score.reaction_time is None else f"{score.reaction_time} ms"
        return [
            *line,
            right(money(score.profit), 10),
            right(money(score.improvement), 10),
            Span(f"{score.contracts:>7,}{reaction:>8}{score.late:>6}"),
            Span(f"{score.flags:>6}", "error bold" if score.flags else "dim"),
        ]

    def open(self) -> None:
        if seat := self.current():
            participant = self.desk.board.participants.get(seat.name)
            if participant is None or participant.role is not Role.OFP:
                raise Unavailable(f"Tickets go to an OFP, which {seat.name} is not.")
            self._type(f"{seat.name}: ticket buy 100 @ market")

    def remove(self) -> None:
        if seat := self.current():
            self._type(f"remove {seat.name}")

    def _type(self, text: str) -> None:
        self.desk.typing = CommandBar(self.desk, text)

    def _name_width(self, width: int) -> int:
        return max(8, min(width - FIGURES, 24))

    def _take(self, reply: Reply) -> None:
        seats = (each for each in reply.room if each.score or not each.instructor)
        self._reports = tuple(
            sorted(seats, key=lambda s: (not s.score, -s.score.profit if s.score else 0))
        )
