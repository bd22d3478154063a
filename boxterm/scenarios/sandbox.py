"""An empty exchange in this process, where time moves only when asked."""

from collections.abc import Sequence

from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.wire import Control, Redo, Reply, StepClock, Undo


class Sandbox:
    def __init__(self) -> None:
        self._undone: list[tuple[list[tuple[int, Command]], int]] = []
        self.reset()

    @property
    def now(self) -> int:
        return self.market.now

    def reset(self) -> None:
        from engine.core import Core  # the whole market, which most starts have no use for

        self._core = Core()
        self.market, self.view = self._core.market, self._core.view
        self.view.keeps_everything = True
        self._events: list[Event] = []
        self.history: list[tuple[int, Command]] = []

    def request(self, body: Command | Control) -> Reply:
        now = self.market.now
        if isinstance(body, StepClock):
            deadline = self.market.next_deadline() or now
            self.wait(deadline - now if body.duration is None else body.duration)
        elif isinstance(body, Undo):
            self._undone.append((self.history, now))
            self._repeat(self.history[: body.position], self.history[body.position][0])
        elif isinstance(body, Redo):
            self._repeat(*self._undone.pop())
        if isinstance(body, Control):
            return Reply(0, self.market.now)  # there is no real time, no crowd and no other seat
        outcome = self._core.apply(now, body)
        self._events += outcome.events
        self.history.append((now, body))
        return Reply(0, now, outcome.subject, outcome.rejection, position=len(self.history) - 1)

    def request_all(self, commands: Sequence[Command]) -> list[Reply]:
        return [self.request(each) for each in commands]

    def wait(self, duration: int) -> None:
        self._events += self._core.advance(self.market.now + duration)

    def take_events(self) -> list[Event]:
        """Those since the last call."""
        events, self._events = self._events, []
        return events

    def events_not_undone(self) -> list[Event]:
        """From the start, whether or not they have been taken."""
        return Sandbox()._repeat(self.history, self.now)

    def _repeat(self, history: list[tuple[int, Command]], until: int) -> list[Event]:
        """Starts again with these commands, and returns their events."""
        self.reset()
        self.history, events = history, []
        for time, command in history:
            events += self._core.advance(time)
            events += self._core.apply(time, command).events
        return events + self._core.advance(until)
