"""The quotes and depth of the public feed."""

from engine.market.book.order_book import Listing, StrategyListing
from engine.market.book.state import State
from engine.market.complex import net_prices
from engine.market.day import opening
from engine.protocol.events import BookChanged, Depth, NetPrices
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase, Side

LEVELS = 10
_BEFORE_OPENING = (Phase.PRE_OPEN, Phase.HALT)


def publish(state: State) -> list[BookChanged]:
    """The present state of each book that has changed since the last call."""
    changed = state.unpublished | state.changed
    state.unpublished, state.changed = {}, {}
    return [
        _strategy(state, each) if isinstance(each, StrategyListing) else _series(state, each)
        for each in changed.values()
    ]


def _series(state: State, listing: Listing) -> BookChanged:
    def legging(side: Side) -> Level | None:
        order = listing.sides[side].legging
        return Level(order.quantity, order.shown) if order and order.shown else None

    return BookChanged(
        state.now,
        listing.id,
        _depth(listing, BUY, legging(BUY)),
        _depth(listing, SELL, legging(SELL)),
        listing.national(BUY),
        listing.national(SELL),
        opening.theoretical(listing) if listing.option_class.phase in _BEFORE_OPENING else None,
        unpriced_bids=listing.sides[BUY].unpriced.quantity,
        unpriced_asks=listing.sides[SELL].unpriced.quantity,
    )


def _strategy(state: State, listing: StrategyListing) -> BookChanged:
    bid, ask = (
        NetPrices(
            listing.cbbo(side),
            net_prices.extended(listing, side, state.settings),
            net_prices.implied(listing, side, state.settings),
        )
        for side in (BUY, SELL)
    )
    return BookChanged(
        state.now,
        listing.id,
        _depth(listing, BUY, bid.implied),
        _depth(listing, SELL, ask.implied),
        listing.national(BUY),
        listing.national(SELL),
        net_bid=bid,
        net_ask=ask,
    )


def _depth(listing: Listing, side: Side, derived: Level | None) -> tuple[Depth, ...]:
    book = listing.sides[side]
    ranks = book.ranks[: -LEVELS - 1 : -1]
    if derived:
        ranks = sorted({*ranks, side.sign * derived.price}, reverse=True)[:LEVELS]
    levels = []
    for rank in ranks:
        price, queue = side.sign * rank, book.queues.get(rank)
        total, customer = (queue.quantity, queue.customer) if queue else (0, 0)
        extra = derived.quantity if derived and derived.price == price else 0
        levels.append(Depth(price, total + extra, customer, extra))
    return tuple(levels)
