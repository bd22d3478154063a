"""Which auction is on screen, and so which one a key answers."""

from collections.abc import Callable
from time import monotonic

from engine.protocol.events import AuctionStarted
from engine.view import Board

# A key that comes this soon after an auction ended was meant for it, not for its successor.
REACTION_TIME = 0.35


class Spotlight:
    """An auction stays on screen until it ends, whatever else starts; and then until one does."""

    def __init__(self, clock: Callable[[], float] = monotonic) -> None:
        self.shown: AuctionStarted | None = None
        self._clock = clock
        self._running = False
        self._ended: tuple[AuctionStarted, float] | None = None

    def follow(self, board: Board) -> None:
        if self.shown and self._running and self.shown.id not in board.auctions:
            self._running, self._ended = False, (self.shown, self._clock())
        if not self._running and board.auctions:
            # The one with the most time left is the one that can still be answered.
            self.shown = max((a.broadcast for a in board.auctions.values()), key=lambda a: a.ends)
            self._running = True

    def choose(self, auction: AuctionStarted) -> None:
        self.shown, self._running, self._ended = auction, True, None

    def target(self) -> AuctionStarted | None:
        if self._ended and self._clock() - self._ended[1] < REACTION_TIME:
            return self._ended[0]
        return self.shown
