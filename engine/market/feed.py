"""The quotes and depth of the public feed."""

from engine.market import opening
from engine.market.listing import Listing
from engine.market.state import State
from engine.protocol.events import BookChanged, Depth, Event
from engine.protocol.terms import BUY, SELL, Account, Phase, Side

LEVELS = 10
_BEFORE_OPENING = (Phase.PRE_OPEN, Phase.HALT)


def publish(state: State) -> list[Event]:
    """The present state of each book that has changed since the last call."""
    changed, state.changed = state.changed, {}
    return [_book(state, listing) for listing in changed.values()]


def _book(state: State, listing: Listing) -> BookChanged:
    return BookChanged(
        state.now,
        listing.id,
        _depth(listing, BUY),
        _depth(listing, SELL),
        listing.national(BUY),
        listing.national(SELL),
        opening.theoretical(listing) if listing.option_class.phase in _BEFORE_OPENING else None,
    )


def _depth(listing: Listing, side: Side) -> tuple[Depth, ...]:
    book = listing.sides[side]
    return tuple(
        Depth(
            side.sign * rank,
            sum(order.open for order in book.queues[rank]),
            sum(order.open for order in book.queues[rank] if order.account is Account.CUSTOMER),
        )
        for rank in book.ranks[: -LEVELS - 1 : -1]
    )
