"""One-key and standing responses."""

from collections.abc import Callable

from boxterm.client.connection import Connection
from boxterm.client.hands_off import HandsOff
from boxterm.client.spotlight import Spotlight
from boxterm.language import standing
from boxterm.language.directives import Standing
from engine.protocol.commands import Command, PipDirected, Pull, Release, Respond
from engine.protocol.events import AuctionStarted, Event
from engine.protocol.terms import Kind, Mechanism
from engine.view import Blotter, values

CENTS_BETTER = {"1": 0, "2": 1, "3": 2}
KEYS = (*CENTS_BETTER, "0")


class Responder:
    def __init__(self, connection: Connection, clock: Callable[[], float]) -> None:
        self._connection, self._clock = connection, clock
        self.spotlight = Spotlight(clock)
        self.standing: list[Standing] = []
        self._hands_off = HandsOff()

    @property
    def _blotter(self) -> Blotter:
        return self._connection.view.blotter(self._connection.name)

    @property
    def running(self) -> dict[str, AuctionStarted]:
        public = {id: each.broadcast for id, each in self._connection.view.board.auctions.items()}
        return public | {id: each.window for id, each in self._blotter.directed.items()}

    @property
    def shown(self) -> AuctionStarted | None:
        """The running auction that a key would answer."""
        shown = self.spotlight.shown
        return shown if shown and shown.id in self.running else None

    def forget(self) -> None:
        self.spotlight = Spotlight(self._clock)

    def follow(self, events: list[Event]) -> list[Respond]:
        """Returns the standing responses that these events call for."""
        name, board = self._connection.name, self._connection.view.board
        for event in events:
            if getattr(event, "owner", None) == name:
                self._hands_off.note(event)
        self.spotlight.follow(self.running)
        answers = (
            standing.answer(self.standing, name, event, values.value(board, event.instrument))
            for event in events
            if self.standing and isinstance(event, AuctionStarted) and event.id in board.auctions
            if not (self._hands_off.bars(event) or self._is_own(event))
        )
        return [answer for answer in answers if answer]

    def price(self, key: str, auction: AuctionStarted) -> int:
        directed = self._blotter.directed.get(auction.id)
        start = directed.guarantee.price if directed and directed.guarantee else auction.price
        # An exposed order trades at its own price.
        cents = 0 if auction.mechanism is Mechanism.EXPOSURE else CENTS_BETTER[key]
        return start - auction.side.sign * cents

    def command(self, key: str) -> Command | None:
        """What the key means now, if there has been an auction to answer."""
        auction, name = self.spotlight.target(), self._connection.name
        if auction is None:
            return None
        directed = auction.mechanism is Mechanism.DIRECTED
        if key not in CENTS_BETTER:
            return (Release if directed else Pull)(name, auction.id)
        if directed:
            return PipDirected(name, auction.id, self.price(key, auction))
        live = self._connection.view.board.auctions.get(auction.id)
        size = live.quantity if live else auction.quantity
        return Respond(name, size, self.price(key, auction), auction.id, replace=True)

    def _is_own(self, auction: AuctionStarted) -> bool:
        return any(
            record.auction == auction.id
            and (record.terms.side is auction.side or record.terms.kind is Kind.CONTRA)
            for record in self._blotter.orders.values()
        )
