"""An empty exchange in this process, where time moves only when asked."""

from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.wire import Control, Reply, StepClock


class Sandbox:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        from engine.core import Core  # the whole market, which most starts have no use for

        self._core = Core()
        self.market, self.view = self._core.market, self._core.view
        self.view.keeps_everything = True
        self._events: list[Event] = []

    def request(self, body: Command | Control) -> Reply:
        now = self.market.now
        if isinstance(body, StepClock):
            deadline = self.market.next_deadline() or now
            self.wait(deadline - now if body.duration is None else body.duration)
        if isinstance(body, Control):
            return Reply(0, self.market.now)  # there is no real time, no crowd and no other seat
        outcome = self._core.apply(now, body)
        self._events += outcome.events
        return Reply(0, now, outcome.subject, outcome.rejection)

    def wait(self, duration: int) -> None:
        self._events += self._core.advance(self.market.now + duration)

    def take_events(self) -> list[Event]:
        """Those since the last call."""
        events, self._events = self._events, []
        return events
