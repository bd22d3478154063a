"""A market maker that quotes the chain, and answers broadcasts about as fast as a person."""

from collections.abc import Iterator
from functools import partial
from math import floor as round_down

from msgspec import Struct

from engine.crowd.bot import Shared
from engine.crowd.quoter import Quoter
from engine.protocol.commands import (
    AddParticipant,
    CancelAll,
    Command,
    PipDirected,
    Quote,
    Release,
    Respond,
)
from engine.protocol.crowd import Flow
from engine.protocol.events import (
    AuctionStarted,
    DirectionEnded,
    Event,
    Filled,
    OrderDirected,
    PhaseChanged,
    StockMoved,
)
from engine.protocol.instruments import Series
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Role, Side

HANDS_OFF = ONE_SECOND + 100  # a little over the second of 8040(d)(6)(i)
TOO_SHORT_BY_HAND = 500


class Style(Struct, frozen=True):
    half_width: float  # cents
    reaction: int  # the median, in milliseconds
    standing: int  # the same for its standing response, which it uses in a short period
    boldness: float  # the share of broadcasts that it answers
    edge: float  # the least that it wants a contract, in cents


class MarketMaker(Quoter):
    watches = (StockMoved, PhaseChanged, Filled, OrderDirected, DirectionEnded, AuctionStarted)
    sizes = (10, 20, 25, 30, 50)
    requote_delay = (60, 260)

    def __init__(self, name: str, shared: Shared, place: int, style: Style) -> None:
        super().__init__(name, shared, place, style.half_width)
        self.style = style
        # The instrument of each order that it holds, or has only just let go.
        self._directed: dict[str, str] = {}
        self._followed: frozenset[str] = frozenset()

    def start(self) -> Iterator[Command]:
        yield AddParticipant(self.name, Role.MM)
        yield from super().start()
        self._followed = self.chain.active_ids

    def may_quote(self, instrument: str) -> bool:
        return instrument not in self._directed.values()

    def obstacle(self, instrument: str, side: Side) -> int | None:
        """It is glad to trade with a customer whom the market has left behind."""
        return self.board.best_quote(instrument, side)

    def quote(self, instrument: str, bid: Level | None, ask: Level) -> Iterator[Command]:
        yield Quote(self.name, instrument, bid, ask)

    def observe(self, event: Event) -> None:
        super().observe(event)
        if isinstance(event, Filled):
            self.mark_stale(event.instrument)
        elif isinstance(event, OrderDirected):
            self._directed[event.window.id] = event.window.instrument
            self.later(self._reaction(event.window), partial(self._decide, event))
        elif isinstance(event, DirectionEnded):
            self.later(HANDS_OFF, partial(self._forget, event.id))
        elif isinstance(event, AuctionStarted) and self.random.random() < self.style.boldness:
            self.later(self._reaction(event), partial(self._respond, event))

    def _review(self, root: str | None) -> Iterator[Command]:
        """A new date or a new chain can leave a quote in a series that it no longer follows."""
        yield from super()._review(root)
        if self._followed is not (active := self.chain.active_ids):
            left, self._followed = self._followed - active, active
            for id in sorted(left):
                self.mark_stale(id)
                self._waiting.pop(id, None)
                yield CancelAll(self.name, id)

    def _reaction(self, window: AuctionStarted) -> float:
        is_short = window.ends - window.time < TOO_SHORT_BY_HAND
        median = self.style.standing if is_short else self.style.reaction
        return median * self.random.lognormvariate(0, 0.3)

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
        far = side.opposite.best(book.national(side.opposite), guaranteed)
        near = book.national(side)
        may_pip = Flow.PIP in self.shared.flows and window.instrument not in self.in_auction()
        if far and near and value and may_pip and self.random.random() < self.style.boldness:
            price = far - side.sign
            marketable = directed.limit is None or side.reaches(directed.limit, far)
            if marketable and side.prefers(near, price) and (price - value) * side.sign > 0:
                yield PipDirected(self.name, window.id, price)
                return
        yield Release(self.name, window.id)

    def _respond(self, broadcast: AuctionStarted) -> Iterator[Command]:
        auction, value = self.board.auctions.get(broadcast.id), self.value(broadcast.instrument)
        if auction is None or value is None or not self.may_quote(broadcast.instrument):
            return
        if f"{broadcast.id}.contra" in self.blotter.orders:
            return  # its own PIP
        sign = broadcast.side.sign
        to_spare = round_down((broadcast.price - value) * sign - self.style.edge)
        if to_spare < 0:
            return
        better = 0
        if not broadcast.mechanism.traits.trades_at_once:
            better = self.random.choice((0, 0, 1, 1, 2))
        if auction.improvements:  # a PIP's are public, so it matches or beats the best
            best = (broadcast.price - auction.improvements[0].price) * sign
            better = max(better, best + self.random.choice((0, 1)))
        price = broadcast.price - sign * min(to_spare, better)
        if self._is_allowed(broadcast, price):
            share = self.random.choice((0.2, 0.25, 0.3, 0.5, 0.5, 1.0))
            yield Respond(self.name, max(1, round(auction.quantity * share)), price, broadcast.id)

    def _is_allowed(self, broadcast: AuctionStarted, price: int) -> bool:
        id, side = broadcast.instrument, broadcast.side
        book, is_series = self.board.books[id], isinstance(self.board.instruments[id], Series)
        if is_series and price < 1:
            return False
        if broadcast.mechanism.is_pip:
            own, net = book.best(side), book.net_bid if side is BUY else book.net_ask
            best = side.best(own.price if own else None, net.cbbo if net else None)
            return best is None or not side.reaches(best, price)
        if not broadcast.mechanism.traits.trades_at_once:
            return True
        if not is_series:
            touch = self.touch(id)
            return touch is not None and touch.bid < price < touch.ask
        bid, ask = self.board.best_away(id, BUY), self.board.best_away(id, SELL)
        return (bid is None or bid <= price) and (ask is None or price <= ask)
