"""A market maker that quotes the chain, and answers broadcasts about as fast as a person."""

from collections.abc import Iterator
from functools import partial

from msgspec import Struct

from engine.crowd.quoter import Quoter
from engine.protocol.commands import AddParticipant, Command, Quote, Respond
from engine.protocol.events import AuctionStarted, Event, Filled
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.terms import Role


class Temper(Struct, frozen=True):
    half_width: float  # cents
    reaction: int  # the median, in milliseconds
    boldness: float  # the share of broadcasts that it answers
    edge: float  # the least that it wants a contract, in cents


class MarketMaker(Quoter):
    sizes = (10, 20, 25, 30, 50)
    requote_delay = (60, 260)
    temper: Temper

    def start(self) -> Iterator[Command]:
        self.half_width = self.temper.half_width
        yield AddParticipant(self.name, Role.MM)
        yield from super().start()

    def observe(self, event: Event) -> None:
        super().observe(event)
        if isinstance(event, Filled):
            self.mark_stale(event.instrument)
        elif isinstance(event, AuctionStarted) and self.dice.random() < self.temper.boldness:
            delay = self.temper.reaction * self.dice.lognormvariate(0, 0.3)
            self.later(delay, partial(self._respond, event))

    def quote(self, series: Series, bid: Level | None, ask: Level) -> Command:
        return Quote(self.name, series.id, bid, ask)

    def _respond(self, broadcast: AuctionStarted) -> Iterator[Command]:
        auction, value = self.board.auctions.get(broadcast.id), self.value(broadcast.instrument)
        if auction is None or value is None:
            return
        sign = broadcast.side.sign
        to_spare = int((broadcast.price - value) * sign - self.temper.edge + 1) - 1
        if to_spare < 0:
            return
        price = broadcast.price - sign * min(to_spare, self.dice.choice((0, 0, 1, 1, 2)))
        share = self.dice.choice((0.2, 0.25, 0.3, 0.5, 0.5, 1.0))
        yield Respond(self.name, max(1, round(auction.quantity * share)), price, broadcast.id)
