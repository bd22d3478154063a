"""The quotes and depth of the public feed."""

from engine.market.book.order_book import BookSide, LeggingOrder, Listing, StrategyListing
from engine.market.book.state import State
from engine.market.complex import net_prices
from engine.market.day import opening
from engine.protocol.events import BookChanged, Depth
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase, Side

LEVELS = 10
_BEST_FIRST = slice(None, -LEVELS - 1, -1)
_BEFORE_OPENING = (Phase.PRE_OPEN, Phase.HALT)


def publish(state: State) -> list[BookChanged]:
    """The present state of each book that has changed since the last call."""
    changed = state.unpublished
    if state.changed:
        changed |= state.changed
        state.changed.clear()
    books = []
    for each in changed.values():
        if type(each) is StrategyListing:
            books.append(_strategy(state, each))
        else:
            books.append(_series(state, each))
    changed.clear()
    return books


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
        None,
        None,
        bids.unpriced.quantity,
        asks.unpriced.quantity,
    )


def _shown(order: LeggingOrder) -> Level | None:
    return Level(order.quantity, price) if (price := order.shown) else None


def _strategy(state: State, listing: StrategyListing) -> BookChanged:
    national_bid, national_ask = listing.national(BUY), listing.national(SELL)
    bid = net_prices.prices(listing, BUY, national_bid, state.settings)
    ask = net_prices.prices(listing, SELL, national_ask, state.settings)
    bids = _depth(listing.sides[BUY], BUY, bid.implied)
    asks = _depth(listing.sides[SELL], SELL, ask.implied)
    return BookChanged(
        state.now, listing.id, bids, asks, national_bid, national_ask, None, bid, ask
    )


def _depth(book: BookSide, side: Side, derived: Level | None) -> tuple[Depth, ...]:
    if not book.ranks:
        return (Depth(derived.price, derived.quantity, 0, derived.quantity),) if derived else ()
    sign, queues, levels = side.sign, book.queues, []
    for rank in book.ranks[_BEST_FIRST]:
        queue = queues[rank]
        levels.append(Depth(sign * rank, queue.quantity, queue.customer))
    if derived is None:
        return tuple(levels)
    size, price, customer, place = derived.quantity, derived.price, 0, 0
    while place < len(levels) and sign * levels[place].price > sign * price:
        place += 1
    if place < len(levels) and levels[place].price == price:
        booked = levels.pop(place)
        size, customer = size + booked.quantity, booked.customer
    levels.insert(place, Depth(price, size, customer, derived.quantity))
    return tuple(levels[:LEVELS])
