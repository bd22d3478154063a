"""The instructor's page: who needs help, what each is doing, and what the class gets wrong."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from time import monotonic

from boxterm.classroom.needs import needs
from boxterm.session.answers import Unavailable
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.drawing import class_lines
from boxterm.workstation.drawing.spans import Line, Span, fit, joined, money, right
from boxterm.workstation.page import ListPage, Page
from engine.protocol.terms import Role
from engine.protocol.wire import Reply, SeatReport, WhoIsHere

REFRESH_SECONDS = 1.0
WIDE = 110
_STARTS = ("assign", "ask", "show", "round", "run", "results")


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
        starts: dict[str, Callable[[], None]] = {w: partial(self._type, f"{w} ") for w in _STARTS}
        typed = [[Span(f":{word}", "accent", start)] for word, start in starts.items()]
        keys = {"open": "ticket", "close": "market", "cancel": "remove"}
        hints = [self.hint(action, label) for action, label in keys.items()]
        return joined([*typed[:4], *hints, *typed[4:]], width=self.width - 8)

    def items(self) -> list[SeatReport]:
        if monotonic() - self._asked_at > REFRESH_SECONDS:
            self._asked_at = monotonic()
            self.desk.session.ask(WhoIsHere(), self._take)
        return sorted(self._reports, key=lambda s: (not s.score, -len(self._needs(s)), s.name))

    def key(self, item: SeatReport) -> object:
        return item.name

    def visible(self, width: int) -> tuple[list[Line], int]:
        """An open question comes first. What the class has done goes beneath the people."""
        book, rows = self.desk.session.gradebook, self.rows
        here = sum(each.connected and not each.instructor for each in self._reports if each.score)
        above = class_lines.question(book, here, width, rows - 4)
        beneath = class_lines.weak_rules(book, width) + class_lines.leaderboard(book, "", width)
        self.rows = max(
            2, min(len(self._reports) + 1, max(rows // 2, rows - len(beneath)) - len(above))
        )
        people, below = super().visible(width)
        self.rows = rows
        return [*above, *people, *beneath][:rows], below

    def heading(self, width: int) -> Line:
        figures = f"{'improved':>9}{'reacts':>8}" * (width >= WIDE)
        text = f"{'role':<4}{'link':>9}{'P&L':>9}{figures}  needs help, and work"
        return [*fit([Span("seat")], self._name_width), Span(text)]

    def row(self, item: SeatReport, width: int) -> Line:
        participant, score = self.desk.board.participants.get(item.name), item.score
        link = "-" if item.round_trip is None else f"{item.round_trip:.1f} ms"
        line = [
            *fit([Span(item.name, "bold")], self._name_width),
            Span(f"{participant.role if participant else '':<4}", "dim"),
            Span(f"{link:>9}", "gain") if item.connected else Span(f"{'away':>9}", "loss"),
        ]
        if score is None:
            return line
        line.append(right(money(score.profit), 9))
        if width >= WIDE:
            reaction = "-" if score.reaction_time is None else f"{score.reaction_time} ms"
            line += [right(money(score.improvement), 9), Span(f"{reaction:>8}")]
        work = self.desk.session.gradebook.work_of(item.name)
        shown = [each for each in work if not each.is_done][:1] or work[-1:]
        parts = [[Span(f"! {reason}", "error bold")] for reason in self._needs(item)]
        parts += [[Span(f"{each.title}: ", "dim"), Span(each.state)] for each in shown]
        return [*line, Span("  "), *joined(parts)]

    def open(self) -> None:
        if seat := self.current():
            participant = self.desk.board.participants.get(seat.name)
            if participant is None or participant.role is not Role.OFP:
                raise Unavailable(f"Tickets go to an OFP, which {seat.name} is not.")
            self._type(f"{seat.name}: ticket buy 100 @ market")

    def remove(self) -> None:
        if seat := self.current():
            self._type(f"remove {seat.name}")

    @property
    def _name_width(self) -> int:
        return max(8, min(16, 2 + max((len(each.name) for each in self._reports), default=0)))

    def _needs(self, seat: SeatReport) -> list[str]:
        book = self.desk.session.gradebook
        return needs(book, seat.name, seat.score, datetime.now(UTC)) if seat.score else []

    def _type(self, text: str) -> None:
        self.desk.typing = CommandBar(self.desk, text)

    def _take(self, reply: Reply) -> None:
        self._reports = tuple(each for each in reply.room if each.score or not each.instructor)


class LeaderboardPage(Page):
    id = "leaderboard"
    name = "Leaders"

    @property
    def offered(self) -> bool:
        return bool(self.desk.session.gradebook.rounds)

    def foot(self) -> Line:
        return self.hint("close", "close") if self.desk.panels.sheet is self else []

    def lines(self, width: int) -> list[Line]:
        book = self.desk.session.gradebook
        return class_lines.leaderboard(book, self.desk.name, width, explained=True)[1:]
