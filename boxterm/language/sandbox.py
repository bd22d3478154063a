"""An empty exchange in this process, where time moves only when asked."""

from engine.market import Market
from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.wire import Control, Reply, StepClock
from engine.surveillance import Surveillance
from engine.view import SeatView


class Sandbox:
    def __init__(self) -> None:
        self.market = Market()
        self.surveillance = Surveillance()
        self.view = SeatView(keeps_everything=True)
        self._events: list[Event] = []

    def request(self, body: Command | Control) -> Reply:
        now = self.market.now
        if isinstance(body, StepClock):
            deadline = self.market.next_deadline() or now
            self.wait(deadline - now if body.duration is None else body.duration)
        if isinstance(body, Control):
            return Reply(0, self.market.now)  # there is no real time to slow, and no crowd
        outcome = self.market.apply(now, body)
        self._observe(outcome.events)
        return Reply(0, now, outcome.subject, outcome.rejection)

    def wait(self, duration: int) -> None:
        self._observe(self.market.advance(self.market.now + duration))

    def take_events(self) -> list[Event]:
        """Those since the last call."""
        events, self._events = self._events, []
        return events

    def _observe(self, events: list[Event]) -> None:
        for event in events + self.surveillance.review(events) + self.market.feed():
            self.view.apply(event)
            self._events.append(event)
