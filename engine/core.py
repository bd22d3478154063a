"""The deterministic heart of an exchange: the market, its surveillance, and the view of both."""

from engine.market import Market, Outcome
from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.surveillance import Surveillance
from engine.view import SeatView


class Core:
    """Scenario files, the live engine, resuming and rewinding all run this."""

    def __init__(self) -> None:
        self.market = Market()
        self.surveillance = Surveillance()
        self.view = SeatView()  # everything, from which each seat's snapshot is cut

    @property
    def now(self) -> int:
        return self.market.now

    def apply(self, time: int, command: Command) -> Outcome:
        outcome = self.market.apply(time, command)
        return Outcome(self._complete(outcome.events), outcome.subject, outcome.rejection)

    def advance(self, time: int) -> list[Event]:
        return self._complete(self.market.advance(time))

    def _complete(self, events: list[Event]) -> list[Event]:
        events = events + self.surveillance.review(events) + self.market.feed()
        for event in events:
            self.view.apply(event)
        return events
