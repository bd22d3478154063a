"""The exposure of a Directed Order that the user released, which is not theirs to answer."""

from engine.protocol.events import AuctionStarted, DirectionEnded, Event, OrderDirected
from engine.protocol.terms import Mechanism, Side


class HandsOff:
    """8040(d)(6)(i). A broadcast names nobody, so it is known by its terms and its moment."""

    def __init__(self) -> None:
        self._held: dict[str, AuctionStarted] = {}
        self._released: dict[tuple[str, Side], int] = {}

    def note(self, event: Event) -> None:
        if isinstance(event, OrderDirected):
            self._held[event.window.id] = event.window
        elif isinstance(event, DirectionEnded) and (window := self._held.pop(event.id, None)):
            self._released[window.instrument, window.side] = event.time

    def bars(self, auction: AuctionStarted) -> bool:
        released = self._released.get((auction.instrument, auction.side))
        return auction.mechanism is Mechanism.EXPOSURE and released == auction.time
