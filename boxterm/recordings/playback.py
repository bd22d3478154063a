"""A recording, played as if it were a seat. It shows what was recorded, and runs no rule."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from time import monotonic

from boxterm.client.process import EngineError
from boxterm.language.scope import USER
from engine.protocol import wire
from engine.protocol.events import Event
from engine.protocol.explanations import Reason
from engine.protocol.journal import Entry
from engine.protocol.limits import MAX_WAIT, speed_objection
from engine.protocol.posts import Post
from engine.protocol.terms import Role
from engine.recording import Recording, RecordingError
from engine.rulebook import book as rules

LEAD_IN = 700  # exchange milliseconds before an auction that is jumped to
LONGEST_GAP = 1.0


@contextmanager
def _as_engine_error() -> Iterator[None]:
    """Damage shows only when that part is reached, and then ends the replay with its cause."""
    try:
        yield
    except RecordingError as error:
        raise EngineError(str(error)) from None


class Playback:
    """Everyone's orders are in its view, hidden responses included."""

    reveal, longest_step = True, MAX_WAIT

    def __init__(self, recording: Recording) -> None:
        self._source = recording
        self.recording: Path | None = recording.path
        self.end = recording.end
        self.auctions = [a for a in recording.auctions() if a.mechanism.traits.is_auction]
        person = recording.view_at(len(recording)).board.participants.get(USER)
        self.name = USER if person else ""
        self.role: Role | None = person.role if person else None
        self.instructor, self.dismissal, self.snapshots = False, "", 0
        self.clock = wire.ClockReading()
        self.replies: dict[int, wire.Reply] = {}
        self.posts: list[Post] = []
        self._ids = count(1)
        self.seek(0)

    @property
    def connected(self) -> bool:
        return True

    @property
    def now(self) -> int:
        return int(self._time)

    def fileno(self) -> int:
        raise NotImplementedError("there is nothing to wait on")

    @_as_engine_error()
    def seek(self, time: int) -> None:
        self._time: float = max(0, min(time, self.end))
        position = self._source.position_at(self.now)
        self.view = self._source.view_at(position)
        self._entries: Iterator[Entry] = self._source.entries(position)
        self._next = next(self._entries, None)
        self._read_at = monotonic()
        self.snapshots += 1

    def jump(self, by: int) -> bool:
        """To just before the next auction, or the previous. False if there is none."""
        starts = [max(0, each.time - LEAD_IN) for each in self.auctions]
        if by > 0:
            time = next((start for start in starts if start > self.now), None)
        else:  # the one on screen does not count, or a second press would never get past it
            time = next((start for start in reversed(starts) if start < self.now - 2500), None)
        if time is not None:
            self.seek(time)
        return time is not None

    def send(self, body: wire.Body) -> int:
        id, objection = next(self._ids), self._obey(body)
        rejection = Reason(rules.SEAT, objection) if objection else None
        self.replies[id] = wire.Reply(id, self.now, rejection=rejection)
        return id

    @_as_engine_error()
    def poll(self, timeout: float = 0.0) -> list[Event]:
        real = monotonic()
        elapsed, self._read_at = min(real - self._read_at, LONGEST_GAP), real
        if not self.clock.paused:
            self._time = min(self._time + elapsed * 1000 * self.clock.speed, self.end)
        events: list[Event] = []
        while self._next and self._next.time <= self._time:
            events += self._next.events
            self._next = next(self._entries, None)
        for event in events:
            self.view.apply(event)
        return events

    def _obey(self, body: wire.Body) -> str | None:
        speed, paused = self.clock.speed, self.clock.paused
        match body:
            case wire.SetClock():
                speed = speed if body.speed is None else body.speed
                paused = paused if body.paused is None else body.paused
                if objection := speed_objection(speed):
                    return objection
            case wire.StepClock(duration):
                moments = [each.time for each in self.auctions]
                moments += [each.broadcast.ends for each in self.view.board.auctions.values()]
                ahead = min((time for time in moments if time > self.now), default=self.end)
                target = ahead if duration is None else self.now + duration
                self._time, paused = min(target, self.end), True
            case wire.Rewind(int(time)):
                self.seek(time)
            case wire.Rewind(_, id):
                past = [a for a in self.auctions if (a.id == id if id else a.time <= self.now)]
                if not past:
                    return f"There has been no auction {id or 'yet'}."
                self.seek(past[-1].time - LEAD_IN)
            case _:
                return "This is a replay. To trade on from its end, run: boxterm resume"
        self.clock = wire.ClockReading(self.now, speed, paused)
        return None
