"""The market's state as plain data, for a checkpoint. It saves time, and is never the record."""

from operator import attrgetter

from msgspec import Raw, Struct, json
from msgspec.structs import replace

from engine.market import restoring
from engine.market.book import periods
from engine.market.book.order_book import Auction, OptionClass, Order
from engine.market.book.state import EndedAuction, Participant, State, TicketUse
from engine.protocol.events import TicketHeld
from engine.protocol.instruments import Instrument
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import BUY, SELL, Phase, Side


class SavedListing(Struct):
    """Each field is the listing's own of that name, so a new one needs only a line here."""

    terms: Instrument
    close: int | None
    last: int | None
    venues: dict[str, dict[Side, Level | None]]
    quote_ids: dict[str, str]


class _Orders(Struct):
    """All that refers to an order. Each holds a copy, and an open order is known by its id."""

    orders: list[Order]
    auctions: list[Auction]
    guaranteed: list[Order]
    hands_off: list[tuple[tuple[str, Side], int, Order]]


class SavedState(Struct):
    ended: list[EndedAuction]
    listings: list[SavedListing]
    orders: Raw  # an `_Orders`, which can be read only once the listings are there
    # Each of the rest is the state's own of that name, so a new one needs only a line here.
    now: int
    day: int
    phase: Phase
    settings: Settings
    classes: dict[str, OptionClass]
    stocks: dict[str, int]
    tickets: dict[str, TicketHeld]
    ticket_uses: dict[str, TicketUse]
    participants: dict[str, Participant]
    timers: list[tuple[int, int, str]]
    sequence: int
    trades: int
    counters: dict[str, int]


_PLAIN, _PLAIN_OF_LISTING = SavedState.__struct_fields__[3:], SavedListing.__struct_fields__


def save(state: State) -> SavedState:
    """The result shares parts with the state, so encode it before the market moves on."""
    listings = state.listings.values()
    orders = _Orders(
        [*map(_copy, state.orders.values())],
        [
            replace(
                each,
                order=_copy(each.order),
                contra=each.contra and _copy(each.contra),
                responses={id: _copy(order) for id, order in each.responses.items()},
            )
            for each in state.auctions.values()
        ],
        [*map(_copy, state.guaranteed)],
        [(who, end, _copy(o)) for each in listings for who, (end, o) in each.hands_off.items()],
    )
    return SavedState(
        list(state.ended),
        [SavedListing(*attrgetter(*_PLAIN_OF_LISTING)(each)) for each in listings],
        Raw(json.encode(orders, enc_hook=attrgetter("id"))),
        *attrgetter(*_PLAIN)(state),
    )


def load(saved: SavedState) -> State:
    """For `restoring` to carry on from: the orders are not on their books until it finishes."""
    state = State()
    state.ended.extend(saved.ended)
    for name in _PLAIN:
        setattr(state, name, getattr(saved, name))
    for each in saved.listings:
        listing = restoring.add_listing(state, each.terms)
        for name in _PLAIN_OF_LISTING:
            setattr(listing, name, getattr(each, name))
        for venue, quote in each.venues.items():
            listing.set_away(venue, quote[BUY], quote[SELL])
    _link(state, json.decode(saved.orders, type=_Orders, dec_hook=lambda _, id: state.listings[id]))
    return state


def _copy(order: Order) -> Order:
    return replace(order, auction=None, booked=False)


def _link(state: State, saved: _Orders) -> None:
    def original(copy: Order) -> Order:
        return state.orders[copy.id] if copy.open else copy

    state.orders = {order.id: order for order in saved.orders}
    for auction in saved.auctions:
        auction.order = original(auction.order)
        auction.contra = auction.contra and original(auction.contra)
        auction.responses = {id: original(order) for id, order in auction.responses.items()}
        for order in filter(None, (auction.order, auction.contra, *auction.responses.values())):
            order.auction = auction
        periods.register(state, auction)
    state.guaranteed = [*map(original, saved.guaranteed)]
    for guarantee in filter(None, (order.guarantee for order in state.guaranteed)):
        guarantee.quote = original(guarantee.quote)
    for who, end, order in saved.hands_off:
        order.listing.hands_off[who] = end, original(order)
