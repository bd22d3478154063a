"""The market with its crowd, in exchange time. It has no socket and no real clock."""

import gc
from collections import deque
from collections.abc import Iterable

from engine.core import Core
from engine.crowd import Crowd
from engine.crowd.contra import find_contra
from engine.crowd.crowd import MARKET_MAKERS, ORDER_FLOW_PROVIDERS
from engine.market import Outcome, restoring
from engine.protocol.commands import CancelAll, Command, SetStock
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import Event
from engine.protocol.instruments import Series
from engine.protocol.journal import Entry
from engine.protocol.terms import Side

USUAL_MARKET = CrowdSettings()


class Exchange:
    def __init__(
        self, seed: int = 0, market: CrowdSettings = USUAL_MARKET, core: Core | None = None
    ) -> None:
        self.core = core or Core()
        self.market, self.view = self.core.market, self.core.view
        self.has_crowd = False
        self._seed = seed
        self._settings = market
        self._restored = core is not None
        self._crowd: Crowd | None = None
        self._script: deque[Entry] = deque()
        self._journal: list[Entry] = []
        # Legging Orders and net prices follow today's rules, so a restored book may look different.
        self._note(None, self.core.advance(self.now))

    @property
    def now(self) -> int:
        return self.market.now

    def set_the_scene(self, commands: Iterable[Command]) -> None:
        """A long chain makes no garbage, and the collector would go through it again and again."""
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            for command in commands:
                self._apply(command)
        finally:
            if was_collecting:
                gc.enable()

    def set_crowd(self, on: bool) -> None:
        self.has_crowd = on
        if not on:
            for command in self._crowd.leave() if self._crowd else ():
                self._apply(command)
            self._crowd = None
        elif self._crowd is None and not self._script:
            seed, view = self._seed + self.now, self.view
            self._crowd = Crowd(seed, self.now, self._settings, view.board, view.blotter)
            if self._restored:
                self._crowd.take_over()
            self.run_until(self.now)

    def restart_the_crowd(self, seed: int) -> None:
        """From the stocks' first prices and an empty book, so that a seed is the same market."""
        if not self.has_crowd:
            return
        self.set_crowd(False)
        board = self.view.board
        for name in (*MARKET_MAKERS, *ORDER_FLOW_PROVIDERS):
            self._apply(CancelAll(name))
        for root, stock in list(board.stocks.items()):
            self._apply(SetStock(root, board.first_stock_prices[root], stock.volatility))
        self._seed = seed - self.now
        self.set_crowd(True)

    def repeat(self, entries: Iterable[Entry]) -> None:
        """Gives these commands again, each at its time. The crowd waits until they are done."""
        self._script.extend(entries)

    def find_contra(
        self, asker: str, instrument: str, side: Side, quantity: int, price: int
    ) -> tuple[str | None, str]:
        """One of the crowd's OFPs that will take the other side of an agency order on `side`."""
        if not self.has_crowd:
            return None, "The crowd is off, so there is nobody to ask."
        return find_contra(self.view.board, asker, instrument, side, quantity, price)

    def watch(self, instrument: str) -> None:
        series = self.view.board.instruments.get(instrument)
        if self._crowd and isinstance(series, Series):
            self._crowd.watch(series)

    def next_due(self) -> int | None:
        due = (
            self.market.next_deadline(),
            self._crowd.next_due() if self._crowd else None,
            self._script[0].time if self._script else None,
        )
        return min((time for time in due if time is not None), default=None)

    def run_until(self, time: int) -> None:
        """The crowd acts at the times it planned, so a seed's market is the same on any machine."""
        while (due := self.next_due()) is not None and due <= time:
            self._note(None, self.core.advance(due))
            if self._script and self._script[0].time == due:
                if (entry := self._script.popleft()).command:
                    self._apply(entry.command, entry.seat)
                self.set_crowd(self.has_crowd)
            elif self._crowd and self._crowd.next_due() == due:
                for command in self._crowd.act(due):
                    self._apply(command)
        self.market.advance(time)

    def submit(self, time: int, command: Command, seat: str | None = None) -> Outcome:
        self.run_until(time)
        return self._apply(command, seat)

    @property
    def untaken(self) -> int:
        return len(self._journal)

    def take_journal(self) -> list[Entry]:
        """What has happened since the last call."""
        journal, self._journal = self._journal, []
        return journal

    def _apply(self, command: Command, seat: str | None = None) -> Outcome:
        outcome = self.core.apply(self.now, command)
        self._note(command, outcome.events, seat)
        return outcome

    def _note(self, command: Command | None, events: list[Event], seat: str | None = None) -> None:
        if command is None and not events:
            return
        self._journal.append(restoring.entry_for(self.market.state, command, events, seat))
        if self._crowd:
            for event in events:
                self._crowd.observe(event)
