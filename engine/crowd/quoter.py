"""Keeping a two-sided market around each series' value."""

from collections.abc import Iterator
from functools import partial
from zlib import crc32

from engine.crowd.bot import Bot, Shared
from engine.crowd.chain import Row
from engine.protocol.commands import Command
from engine.protocol.events import Event, PhaseChanged, StockMoved
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase, Side

DRIFT_TOLERATED = 0.45  # of the half width
BACK_WIDTH = 1.7  # a wider quote lasts longer, which is what makes a long chain cheap
AT_ONCE, PAUSE = 4, 25  # quotes, and milliseconds before the next few
GIVEN_WIDTH = 5.0  # a quoter of this half width keeps the spread that a series was given
PLACES = 3  # of every three quoters of a kind, two quote each series behind the front


class Quoter(Bot):
    sizes: tuple[int, ...] = (50, 100, 150, 200)
    requote_delay = (20, 120)

    def __init__(self, name: str, shared: Shared, place: int, half_width: float) -> None:
        super().__init__(name, shared)
        self._place, self._half_width = place, half_width * shared.pace.width
        self._quoted_at: dict[str, float] = {}
        self._waiting: dict[str, Row] = {}

    def start(self) -> Iterator[Command]:
        for row in self.chain.rows():
            if row.is_front:
                self.later(0, partial(self._requote, row))
        self.later(self.random.uniform(50, 250), partial(self._review, None))
        yield from ()

    def observe(self, event: Event) -> None:
        if isinstance(event, PhaseChanged):
            for row in self.chain.rows(event.root):
                self.mark_stale(row.id)
        if isinstance(event, StockMoved | PhaseChanged):
            self.later(self.random.uniform(*self.requote_delay), partial(self._review, event.root))

    def mark_stale(self, instrument: str) -> None:
        self._quoted_at.pop(instrument, None)

    def may_quote(self, instrument: str) -> bool:
        return True

    def obstacle(self, instrument: str, side: Side) -> int | None:
        """The best price on that side which a quote must not lock."""
        return self.board.books[instrument].national(side)

    def quote(self, instrument: str, bid: Level | None, ask: Level) -> Iterator[Command]:
        raise NotImplementedError

    def _width(self, row: Row) -> float:
        if given := self.board.given_quotes.get(row.id):
            return max(1, given.ask - given.bid) / 2 * self._half_width / GIVEN_WIDTH
        return (
            self._half_width * (0.35 + 1.25 * abs(row.delta)) * (1 if row.is_front else BACK_WIDTH)
        )

    def _is_due(self, row: Row) -> bool:
        if row.value is None:
            return False
        if (before := self._quoted_at.get(row.id)) is None:
            return row.is_front or crc32(row.id.encode()) % PLACES != self._place
        return abs(row.value - before) >= max(0.5, DRIFT_TOLERATED * self._width(row))

    def _review(self, root: str | None) -> Iterator[Command]:
        was_idle = not self._waiting
        self._waiting |= {row.id: row for row in self.chain.rows(root) if self._is_due(row)}
        if was_idle:
            yield from self._work()

    def _work(self) -> Iterator[Command]:
        for id in list(self._waiting)[:AT_ONCE]:
            yield from self._requote(self._waiting.pop(id))
        if self._waiting:
            self.later(PAUSE, self._work)

    def _requote(self, row: Row) -> Iterator[Command]:
        if self.phase(row.id) in (Phase.HALT, Phase.CLOSE) or not self.may_quote(row.id):
            return
        if (value := self.value(row.id)) is None:
            return
        tick, width = row.series.tick, self._width(row)
        low, high = round(value - width), round(value + width)
        if row.id in self.board.given_quotes:  # the nearest tick, so that the spread stays
            low += tick.at(low) // 2
            high = tick.floor(max(0, low)) + round(2 * width) + min(0, low)
        bid = tick.floor(max(0, low))
        ask = tick.ceiling(max(bid + 1, high))
        self._quoted_at[row.id] = value
        # After a jump the others may not have moved yet. It stops short, and looks again later.
        if (offered := self.obstacle(row.id, SELL)) is not None and bid >= offered:
            bid = tick.floor(offered - 1)
            self.mark_stale(row.id)
        if (bidden := self.obstacle(row.id, BUY)) is not None and ask <= bidden:
            ask = tick.ceiling(bidden + 1)
            self.mark_stale(row.id)
        bid_size, ask_size = self.random.choices(self.sizes, k=2)
        yield from self.quote(row.id, Level(bid_size, bid) if bid else None, Level(ask_size, ask))
