"""A connected client: who it is, what it may do, and what is waiting to go to it."""

from msgspec import Struct, field

from engine.protocol.commands import TradingCommand
from engine.protocol.events import Event
from engine.protocol.explanations import Reason
from engine.protocol.wire import Body, ClockReading, FindContra, Forecast, Reply, Update
from engine.rulebook import book as rules
from engine.view import SeatView
from engine.view.snapshot import Snapshot
from engine.view.visibility import may_see, share_of


class Seat(Struct):
    address: bytes
    name: str  # empty for a seat that only watches
    instructor: bool
    reveal: bool
    number: int = 0  # of the last message sent
    needs_snapshot: bool = True
    needs_clock: bool = False
    replies: list[Reply] = field(default_factory=list)

    def forbids(self, body: Body) -> Reason | None:
        if self.instructor:
            return None
        if isinstance(body, FindContra):
            return None
        body = body.command if isinstance(body, Forecast) else body
        if not isinstance(body, TradingCommand):
            return Reason(rules.SEAT, "Only the instructor can do that.")
        if body.by != self.name:
            return Reason(rules.SEAT, "A seat can act only as its own participant.")
        return None

    def next_message(
        self, events: list[Event], whole: SeatView, clock: ClockReading
    ) -> Snapshot | Update | None:
        """`whole` already includes the events."""
        if self.needs_snapshot:
            view = whole if self.reveal else share_of(self.name, whole)
            return Snapshot(self.number + 1, clock, self.name, self.instructor, view, self.replies)
        seen = events if self.reveal else [each for each in events if may_see(self.name, each)]
        if seen or self.replies or self.needs_clock:
            return Update(self.number + 1, clock, seen, self.replies)
        return None

    def mark_sent(self) -> None:
        self.number += 1
        self.needs_snapshot = self.needs_clock = False
        self.replies = []
