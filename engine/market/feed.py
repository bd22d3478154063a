"""The quotes and depth of the public feed."""

from engine.market.book.order_book import BookSide, LeggingOrder, Listing, StrategyListing
from engine.market.book.state import State
from engine.market.complex import net_prices
from engine.market.day import opening
from engine.protocol.events import BookChanged, Depth
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase, Side

LEVELS = 10
_BEFORE_OPENING = (Phase.PRE_OPEN, Phase.HALT)


def publish(state: State) -> list[BookChanged]:
    """The present state of each book that has changed since the last call."""
    if not (state.unpublished or state.changed):
        return []
    changed = state.unpublished | state.changed
    state.unpublished, state.changed = {}, {}
    return [
        _strategy(state, each) if isinstance(each, StrategyListing) else _series(state, each)
        for each in changed.values()
    ]


def _series(state: State, listing: Listing) -> BookChanged:
    bids, asks = listing.sides[BUY], listing.sides[SELL]
    return BookChanged(
        state.now,
        listing.id,
        _depth(bids, BUY, _shown(bids.legging) if bids.legging else None),
        _depth(asks, SELL, _shown(asks.legging) if asks.legging else None),
        listing.national(BUY),
        listing.national(SELL),
        opening.theoretical(listing) if listing.option_class.phase in _BEFORE_OPENING else None,
        unpriced_bids=bids.unpriced.quantity,
        unpriced_asks=asks.unpriced.quantity,
    )


def _shown(order: LeggingOrder) -> Level | None:
    return Level(order.quantity, price) if (price := order.shown) else None


def _strategy(state: State, listing: StrategyListing) -> BookChanged:
    national_bid, national_ask = listing.national(BUY), listing.national(SELL)
    bid = net_prices.prices(listing, BUY, national_bid, state.settings)
    ask = net_prices.prices(listing, SELL, national_ask, state.settings)
    return BookChanged(
        state.now,
        listing.id,
        _depth(listing.sides[BUY], BUY, bid.implied),
        _depth(listing.sides[SELL], SELL, ask.implied),
        national_bid,
        national_ask,
        net_bid=bid,
        net_ask=ask,
    )


def _depth(book: BookSide, side: Side, derived: Level | None) -> tuple[Depth, ...]:
    sign, levels = side.sign, []
    for rank in book.ranks[: -LEVELS - 1 : -1]:
        queue, extra = book.queues[rank], 0
        if derived and sign * derived.price >= rank:
            if sign * derived.price == rank:
                extra = derived.quantity
            else:
                levels.append(Depth(derived.price, derived.quantity, 0, derived.quantity))
            derived = None
        levels.append(Depth(sign * rank, queue.quantity + extra, queue.customer, extra))
    if derived:
        levels.append(Depth(derived.price, derived.quantity, 0, derived.quantity))
    return tuple(levels[:LEVELS])
