"""The other exchanges, whose quotes make the NBBO with BOX's."""

from collections.abc import Iterator
from itertools import islice

from engine.crowd.chain import Row
from engine.crowd.quoter import DRIFT_TOLERATED, Quoter
from engine.protocol.commands import Command, SetAway
from engine.protocol.crowd import AWAY_EXCHANGES
from engine.protocol.events import Event, PhaseChanged, StockMoved, Traded
from engine.protocol.prices import Level
from engine.protocol.terms import Side

ROUND_PERIOD, EACH_ROUND = 200, 20  # milliseconds, and quiet series looked at


class AwayExchange(Quoter):
    """The first of them carries on each quote that a file or a person gave, at the same width."""

    watches = (StockMoved, PhaseChanged, Traded)
    _unvisited: Iterator[Row] | None = None  # until there is a long chain

    def start(self) -> Iterator[Command]:
        yield from super().start()
        self._begin_rounds()

    def observe(self, event: Event) -> None:
        super().observe(event)
        if isinstance(event, Traded) and event.venue == self.name:
            self.mark_stale(event.instrument)
        elif isinstance(event, StockMoved):
            self._begin_rounds()

    def obstacle(self, instrument: str, side: Side) -> int | None:
        """Its own quote of a given series is about to be replaced, and is in nobody's way."""
        if instrument not in self.board.given_quotes:
            return super().obstacle(instrument, side)
        shown = self.board.books[instrument].best(side)
        return shown.price if shown else None

    def quote(self, instrument: str, bid: Level | None, ask: Level) -> Iterator[Command]:
        yield SetAway(instrument, bid, ask, self.name)
        if instrument in self.board.given_quotes:
            for venue, given in list(self.board.away[instrument].items()):
                if venue not in AWAY_EXCHANGES and (given.bid or given.ask):
                    yield SetAway(instrument, None, None, venue)

    def may_quote(self, instrument: str) -> bool:
        return self._place == 0 or instrument not in self.board.given_quotes

    def _is_due(self, row: Row) -> bool:
        given = self.board.given_quotes.get(row.id)
        if given is None or row.value is None:
            return super()._is_due(row)
        before = self._quoted_at.get(row.id, (given.bid + given.ask) / 2)
        has_moved = abs(row.value - before) >= max(0.5, DRIFT_TOLERATED * self._width(row))
        return self._place == 0 and has_moved

    def _begin_rounds(self) -> None:
        if self._place == 0 and self._unvisited is None and self.chain.is_long:
            self._unvisited = iter(())
            self.later(ROUND_PERIOD, self._visit_quiet_series)

    def _visit_quiet_series(self) -> Iterator[Command]:
        """In turn, and each time those that someone is looking at."""
        self.later(ROUND_PERIOD, self._visit_quiet_series)
        rows = list(islice(self._unvisited or (), EACH_ROUND))
        if not rows:
            self._unvisited = self.chain.quiet()
        for row in (*self.chain.watched(), *rows):
            if self._is_due(self.chain.revalue(row)):
                yield from self._requote(row)
