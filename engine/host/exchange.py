"""The market with its crowd, in exchange time. It has no socket and no real clock."""

from engine.crowd import Crowd
from engine.crowd.contra import find_contra
from engine.market import Market, Outcome
from engine.protocol.commands import Command
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import Event
from engine.protocol.journal import Entry
from engine.protocol.terms import Side
from engine.surveillance import Surveillance
from engine.view import SeatView

USUAL_MARKET = CrowdSettings()


class Exchange:
    def __init__(self, seed: int = 0, market: CrowdSettings = USUAL_MARKET) -> None:
        self.market = Market()
        self.surveillance = Surveillance()
        self.view = SeatView()  # everything, from which each seat's snapshot is cut
        self._seed = seed
        self._settings = market
        self._crowd: Crowd | None = None
        self._journal: list[Entry] = []

    @property
    def now(self) -> int:
        return self.market.now

    def set_crowd(self, on: bool) -> None:
        if not on:
            for command in self._crowd.leave() if self._crowd else ():
                self._apply(command)
            self._crowd = None
        elif self._crowd is None:
            seed, view = self._seed + self.now, self.view
            self._crowd = Crowd(seed, self.now, self._settings, view.board, view.blotter)
            self.run_until(self.now)

    def find_contra(
        self, asker: str, instrument: str, side: Side, quantity: int, price: int
    ) -> tuple[str | None, str]:
        """One of the crowd's OFPs that will take the other side of an agency order on `side`."""
        if self._crowd is None:
            return None, "The crowd is off, so there is nobody to ask."
        return find_contra(self.view.board, asker, instrument, side, quantity, price)

    def next_due(self) -> int | None:
        due = (self.market.next_deadline(), self._crowd.next_due() if self._crowd else None)
        return min((time for time in due if time is not None), default=None)

    def run_until(self, time: int) -> None:
        """The crowd acts at the times it planned, so a seed's market is the same on any machine."""
        while (due := self.next_due()) is not None and due <= time:
            self._note(None, self.market.advance(due))
            if self._crowd and self._crowd.next_due() == due:
                for command in self._crowd.act(due):
                    self._apply(command)
        self.market.advance(time)

    def submit(self, time: int, command: Command) -> Outcome:
        self.run_until(time)
        return self._apply(command)

    def take_journal(self) -> list[Entry]:
        """What has happened since the last call."""
        journal, self._journal = self._journal, []
        return journal

    def _apply(self, command: Command) -> Outcome:
        outcome = self.market.apply(self.now, command)
        self._note(command, outcome.events)
        return outcome

    def _note(self, command: Command | None, events: list[Event]) -> None:
        events = events + self.surveillance.review(events) + self.market.feed()
        if command is None and not events:
            return
        self._journal.append(Entry(self.now, command, events))
        for event in events:
            self.view.apply(event)
        if self._crowd:
            for event in events:
                self._crowd.observe(event)
