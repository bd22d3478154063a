"""Which auction is on screen, and so which one a key answers."""

from collections.abc import Callable, Mapping
from time import monotonic

from engine.protocol.events import AuctionStarted

# A key that comes this soon after an auction ended was meant for it, not for its successor.
REACTION_TIME = 0.35


class CurrentAuction:
    """An auction stays on screen until it ends, and then until another starts.

    Only an exposed order that the user did not choose gives way sooner.
    """

    def __init__(self, clock: Callable[[], float] = monotonic) -> None:
        self.shown: AuctionStarted | None = None
        self._clock = clock
        self._running = self._chosen = False
        self._ended: tuple[AuctionStarted, float] | None = None

    def follow(self, running: Mapping[str, AuctionStarted]) -> None:
        # The one with the most time left is the one that can still be answered.
        best = max(running.values(), key=lambda a: (not _is_minor(a), a.ends), default=None)
        if self.shown and self._running:
            outranked = best and _is_minor(self.shown) and not (_is_minor(best) or self._chosen)
            if outranked or self.shown.id not in running:
                self._running, self._ended = False, (self.shown, self._clock())
        if best and not self._running:
            self.shown, self._running, self._chosen = best, True, False

    def clear(self) -> None:
        self.shown = self._ended = None
        self._running = self._chosen = False

    def choose(self, auction: AuctionStarted) -> None:
        self.shown, self._running, self._chosen, self._ended = auction, True, True, None

    def target(self) -> AuctionStarted | None:
        if self._ended and self._clock() - self._ended[1] < REACTION_TIME:
            return self._ended[0]
        return self.shown


def _is_minor(auction: AuctionStarted) -> bool:
    return auction.mechanism.traits.trades_at_once
