"""A market maker that quotes the chain, and answers broadcasts about as fast as a person."""

from collections.abc import Iterator
from functools import cached_property, partial

from msgspec import Struct

from engine.crowd.quoter import Quoter
from engine.protocol.commands import AddParticipant, Command, PipDirected, Quote, Release, Respond
from engine.protocol.events import AuctionStarted, DirectionEnded, Event, Filled, OrderDirected
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.terms import Mechanism, Role

HANDS_OFF = 1100  # milliseconds; a little over the second of 8040(d)(6)(i)


class Temper(Struct, frozen=True):
    half_width: float  # cents
    reaction: int  # the median, in milliseconds
    boldness: float  # the share of broadcasts that it answers
    edge: float  # the least that it wants a contract, in cents


class MarketMaker(Quoter):
    sizes = (10, 20, 25, 30, 50)
    requote_delay = (60, 260)
    temper: Temper

    @cached_property
    def _directed(self) -> dict[str, str]:
        """The instrument of each order that it holds, or has only just let go."""
        return {}

    def may_quote(self, instrument: str) -> bool:
        return instrument not in self._directed.values()

    def start(self) -> Iterator[Command]:
        self.half_width = self.temper.half_width
        yield AddParticipant(self.name, Role.MM)
        yield from super().start()

    def observe(self, event: Event) -> None:
        super().observe(event)
        if isinstance(event, Filled):
            self.mark_stale(event.instrument)
        elif isinstance(event, OrderDirected):
            self._directed[event.window.id] = event.window.instrument
            self.later(self._reaction(), partial(self._decide, event))
        elif isinstance(event, DirectionEnded):
            self.later(HANDS_OFF, partial(self._forget, event.id))
        elif isinstance(event, AuctionStarted) and self.dice.random() < self.temper.boldness:
            self.later(self._reaction(), partial(self._respond, event))

    def _reaction(self) -> float:
        return self.temper.reaction * self.dice.lognormvariate(0, 0.3)

    def _forget(self, window: str) -> tuple[()]:
        self._directed.pop(window, None)
        return ()

    def _decide(self, directed: OrderDirected) -> Iterator[Command]:
        """Takes the order into a PIP a cent inside the NBBO if that pays, or else releases it."""
        window, side = directed.window, directed.window.side
        if window.id not in self.blotter.directed:
            return
        book, value = self.board.books[window.instrument], self.value(window.instrument)
        guaranteed = directed.guarantee.price if directed.guarantee else None
        far, near = (
            side.opposite.best(book.national(side.opposite), guaranteed),
            book.national(side),
        )
        busy = any(
            a.broadcast.instrument == window.instrument for a in self.board.auctions.values()
        )
        if far and near and value and not busy and self.dice.random() < self.temper.boldness:
            price = far - side.sign
            marketable = directed.limit is None or side.reaches(directed.limit, far)
            if marketable and side.prefers(near, price) and (price - value) * side.sign > 0:
                yield PipDirected(self.name, window.id, price)
                return
        yield Release(self.name, window.id)

    def quote(self, series: Series, bid: Level | None, ask: Level) -> Command:
        return Quote(self.name, series.id, bid, ask)

    def _respond(self, broadcast: AuctionStarted) -> Iterator[Command]:
        auction, value = self.board.auctions.get(broadcast.id), self.value(broadcast.instrument)
        if auction is None or value is None:
            return
        if not self.may_quote(broadcast.instrument):
            return
        sign = broadcast.side.sign
        to_spare = int((broadcast.price - value) * sign - self.temper.edge + 1) - 1
        if to_spare < 0:
            return
        price = broadcast.price - sign * min(to_spare, self.dice.choice((0, 0, 1, 1, 2)))
        book, side = self.board.books[broadcast.instrument], broadcast.side
        if broadcast.mechanism is Mechanism.EXPOSURE:
            price = broadcast.price
            away = self.board.away[broadcast.instrument].values()
            if any(
                (q.ask and q.ask.price < price) or (q.bid and q.bid.price > price) for q in away
            ):
                return
        elif (
            broadcast.mechanism.is_pip
            and (own := book.best(side))
            and side.reaches(own.price, price)
        ):
            return
        share = self.dice.choice((0.2, 0.25, 0.3, 0.5, 0.5, 1.0))
        yield Respond(self.name, max(1, round(auction.quantity * share)), price, broadcast.id)
