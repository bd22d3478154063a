"""Carries out the requests that change the clock."""

from engine.host.classroom import Classroom
from engine.host.clock import Clock
from engine.host.exchange import Exchange
from engine.host.seats import HostedSeat
from engine.host.timeline import Timeline
from engine.protocol.explanations import Reason
from engine.protocol.limits import MAX_STEP, MAX_WAIT, speed_objection
from engine.protocol.wire import ClockControl, HoldClock, Reply, SetClock, StepClock
from engine.rulebook import book as rules


class Timekeeper:
    def __init__(self, clock: Clock, timeline: Timeline, classroom: Classroom) -> None:
        self.clock = clock
        self._timeline, self._classroom = timeline, classroom
        self._holder: HostedSeat | None = None
        self._waiting: tuple[int, int] | None = None  # the holder's request, and its time

    @property
    def _exchange(self) -> Exchange:
        return self._timeline.exchange

    def start_over(self) -> None:
        """Paused, at whatever time the exchange has been brought to."""
        self.clock.reset(self._exchange.now)

    def next_due(self) -> int | None:
        bell = self._classroom.round.ends if self._classroom.round else None
        due = (self._exchange.next_due(), self._waiting[1] if self._waiting else None, bell)
        return min((time for time in due if time is not None), default=None)

    def catch_up(self) -> None:
        self._run_until(self.clock.now())
        if self._waiting and self._exchange.now >= self._waiting[1]:
            self._end_wait()

    def handle(self, seat: HostedSeat, id: int, request: ClockControl) -> None:
        rejection = self._objection(seat, request)
        if rejection is None:
            match request:
                case SetClock(speed, paused):
                    self.clock.set(speed, paused)
                case StepClock(duration):
                    self._step(duration)
                case HoldClock(None):
                    self.release(seat)
                case HoldClock(int(duration)):
                    self._end_wait()
                    until = self._exchange.now + duration
                    self._holder, self._waiting = seat, (id, until)
                    self.clock.hold_at(until)
                    return
        seat.reply(Reply(id, self._exchange.now, rejection=rejection))

    def release(self, seat: HostedSeat) -> None:
        if seat is self._holder:
            self._end_wait()
            self._holder = None
            self.clock.hold_at(None)

    def _run_until(self, time: int) -> None:
        """A round's scores are those of the very millisecond of its bell."""
        if (running := self._classroom.round) and running.ends <= time:
            self._exchange.run_until(max(running.ends, self._exchange.now))
            self._classroom.end_round()
        self._exchange.run_until(time)

    def _end_wait(self) -> None:
        if self._holder and self._waiting:
            self._holder.reply(Reply(self._waiting[0], self._exchange.now))
        self._waiting = None

    def _objection(self, seat: HostedSeat, request: ClockControl) -> Reason | None:
        if isinstance(request, SetClock):
            text = speed_objection(request.speed)
            return Reason(rules.SEAT, text) if text else None
        longest = MAX_WAIT if isinstance(request, HoldClock) else MAX_STEP
        if not 0 <= (request.duration or 0) <= longest:
            return Reason(rules.SEAT, f"That is from 0 to {longest // 1000:,} seconds.")
        if isinstance(request, HoldClock) and self._holder not in (None, seat):
            return Reason(rules.SEAT, "Another seat's script is holding the clock.")
        return None

    def _step(self, duration: int | None) -> None:
        exchange = self._exchange
        self.clock.set(paused=True)
        if duration is not None:
            self._run_until(self.clock.jump_to(exchange.now + duration))
            return
        running, limit = set(exchange.view.board.auctions), exchange.now + MAX_STEP
        while set(exchange.view.board.auctions) == running:
            due = self.next_due()
            if due is None or due > limit:
                return
            self._run_until(self.clock.jump_to(due))
            if (self._waiting and exchange.now >= self._waiting[1]) or exchange.now < due:
                return  # a script's next line is due
