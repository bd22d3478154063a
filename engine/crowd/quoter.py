"""Keeping a two-sided market around each series' value."""

from collections.abc import Iterator
from functools import cached_property, partial

from engine.crowd.bot import Bot
from engine.protocol.commands import Command, SetAway
from engine.protocol.events import Event, PhaseChanged, StockMoved, Traded
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.terms import Phase

DRIFT_TOLERATED = 2.0  # cents


class Quoter(Bot):
    half_width = 6.0
    sizes: tuple[int, ...] = (50, 100, 150, 200)
    requote_delay = (20, 120)

    @cached_property
    def _quoted_at(self) -> dict[str, float]:
        return {}

    def start(self) -> Iterator[Command]:
        yield from self.requote(None)

    def observe(self, event: Event) -> None:
        if isinstance(event, PhaseChanged):
            self._quoted_at.clear()
        if isinstance(event, StockMoved | PhaseChanged):
            self.later(self.dice.uniform(*self.requote_delay), partial(self.requote, event.root))

    def mark_stale(self, instrument: str) -> None:
        self._quoted_at.pop(instrument, None)

    def may_quote(self, instrument: str) -> bool:
        return True

    def requote(self, root: str | None) -> Iterator[Command]:
        for series in self.series(root):
            if self.phase(series.id) in (Phase.HALT, Phase.CLOSE):
                continue
            if not self.may_quote(series.id):
                continue
            value, before = self.value(series.id), self._quoted_at.get(series.id)
            if value is None or (before is not None and abs(value - before) < DRIFT_TOLERATED):
                continue
            self._quoted_at[series.id] = value
            yield self.quote(
                series, *self.market_around(series, value, self.half_width, self.sizes)
            )

    def quote(self, series: Series, bid: Level | None, ask: Level) -> Command:
        raise NotImplementedError


class AwayExchange(Quoter):
    def observe(self, event: Event) -> None:
        super().observe(event)
        if isinstance(event, Traded) and event.venue == self.name:
            self.mark_stale(event.instrument)

    def quote(self, series: Series, bid: Level | None, ask: Level) -> Command:
        return SetAway(series.id, bid, ask, self.name)
