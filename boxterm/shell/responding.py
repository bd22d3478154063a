"""One-key and standing responses."""

from collections.abc import Callable

from boxterm.client import one_key
from boxterm.client.connection import Connection
from boxterm.client.hands_off import HandsOff
from boxterm.client.link import Seated
from boxterm.client.one_key import CENTS_BETTER
from boxterm.client.spotlight import Spotlight
from boxterm.config import preferences
from boxterm.language import standing
from boxterm.language.directives import Standing
from engine.protocol.commands import Command, Respond
from engine.protocol.events import AuctionStarted, Event
from engine.protocol.terms import Kind
from engine.view import values

KEYS = (*CENTS_BETTER, "0")
SIZE_KEYS = {"-": False, "+": True, "=": True}  # whether it is for more


class Responder(Seated):
    def __init__(self, connection: Connection, clock: Callable[[], float]) -> None:
        self.connection, self._clock = connection, clock
        self.spotlight = Spotlight(clock)
        self.standing: list[Standing] = []
        self.size: int | None = None  # the most that a key responds for
        self._presets = preferences.load().sizes
        self._hands_off = HandsOff()

    @property
    def running(self) -> dict[str, AuctionStarted]:
        return one_key.answerable(self.board, self.blotter)

    @property
    def shown(self) -> AuctionStarted | None:
        """The running auction that a key would answer."""
        shown = self.spotlight.shown
        return shown if shown and shown.id in self.running else None

    def forget(self) -> None:
        self.spotlight = Spotlight(self._clock)

    def follow(self, events: list[Event]) -> list[Respond]:
        """Returns the standing responses that these events call for."""
        name, board = self.connection.name, self.board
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

    def command(self, key: str) -> Command | None:
        """What the key means now, if there has been an auction to answer."""
        auction, name = self.spotlight.target(), self.connection.name
        if auction is None:
            return None
        if key not in CENTS_BETTER:
            return one_key.withdrawal(name, auction)
        return one_key.answer(self.view, name, auction, CENTS_BETTER[key], self.size)

    def resize(self, up: bool) -> None:
        if up:
            self.size = one_key.larger(self._presets, self.size)
        else:
            self.size = one_key.smaller(self._presets, self.size, self.shown, self.board)

    def _is_own(self, auction: AuctionStarted) -> bool:
        return any(
            record.auction == auction.id
            and (record.terms.side is auction.side or record.terms.kind is Kind.CONTRA)
            for record in self.blotter.orders.values()
        )
