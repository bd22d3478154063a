"""The market's state as plain data, and back. It saves time, and is never the record itself."""

from operator import attrgetter
from typing import Any

from msgspec import Struct, convert, structs

from engine.market.book.order_book import Auction, Guarantee, History, Listing, OptionClass, Order
from engine.market.book.periods import register
from engine.market.book.state import EndedAuction, Participant, State
from engine.market.complex import legging, strategies
from engine.protocol.commands import LegTerms, ListStrategy
from engine.protocol.events import TicketHeld
from engine.protocol.instruments import Instrument, Strategy
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import (
    Account,
    Kind,
    Mechanism,
    Phase,
    Side,
    Status,
    TimeInForce,
)

# The fields that JSON would not bring back as they were. Orders and listings go by number or id.
_TYPES: dict[str, Any] = {
    "kind": Kind,
    "side": Side,
    "account": Account,
    "status": Status,
    "time_in_force": TimeInForce,
    "history": History | None,
    "mechanism": Mechanism,
    "quality": tuple[tuple[str, int], ...],
}


class SavedListing(Struct):
    terms: Instrument
    close: int | None
    last: int | None
    venues: dict[str, dict[Side, Level | None]]
    quote_ids: dict[str, str]
    hands_off: list[tuple[str, Side, int, int]]


class SavedState(Struct):
    now: int
    day: int
    phase: Phase
    settings: Settings
    classes: dict[str, OptionClass]
    tickets: dict[str, TicketHeld]
    participants: dict[str, Participant]
    timers: list[tuple[int, int, str]]
    sequence: int
    trades: int
    counters: dict[str, int]
    ended: list[EndedAuction]
    listings: list[SavedListing]
    orders: list[dict[str, Any]]
    auctions: list[dict[str, Any]]
    guaranteed: list[tuple[int, int, int, int]]


# The first fields, which go to and from the State under the same names as they are.
_PLAIN = SavedState.__struct_fields__[:10]


def save(state: State) -> SavedState:
    """The result shares parts with the state, so encode it before the market moves on."""
    guarantees = [(order, order.guarantee) for order in state.guaranteed if order.guarantee]
    ended = [order for each in state.listings.values() for _, order in each.hands_off.values()]
    ended += [guarantee.quote for _, guarantee in guarantees]
    number = {order: n for n, order in enumerate(dict.fromkeys([*state.orders.values(), *ended]))}
    return SavedState(
        **{name: getattr(state, name) for name in _PLAIN},
        counters=dict(state.counters),
        ended=list(state.ended),
        listings=[
            SavedListing(
                each.terms,
                each.close,
                each.last,
                each.venues,
                each.quote_ids,
                [(*who, until, number[order]) for who, (until, order) in each.hands_off.items()],
            )
            for each in state.listings.values()
        ],
        orders=[
            _renamed(structs.asdict(order), "history", "story")
            | {
                "listing": order.listing.id,
                "auction": order.auction.id if order.auction and order.open else None,
                "guarantee": None,
            }
            for order in number
        ],
        auctions=[
            structs.asdict(auction)
            | {
                "order": number[auction.order],
                "contra": number[auction.contra] if auction.contra else None,
                "responses": [number[each] for each in auction.responses.values()],
            }
            for auction in state.auctions.values()
        ],
        guaranteed=[(number[o], number[g.quote], g.quantity, g.price) for o, g in guarantees],
    )


def restore(saved: SavedState) -> State:
    state = State()
    for name in _PLAIN:
        setattr(state, name, getattr(saved, name))
    state.ended.extend(saved.ended)
    listings = [_restore_listing(state, each) for each in saved.listings]
    state.counters = dict(saved.counters)
    orders = [_restore_order(state, fields) for fields in saved.orders]
    state.orders = {order.id: order for order in orders if order.open}
    for order in sorted(orders, key=attrgetter("sequence")):
        if order.booked:
            order.listing.sides[order.side].add(order)
    for fields in saved.auctions:
        _restore_auction(state, fields, orders)
    for order, fields in zip(orders, saved.orders, strict=True):
        order.auction = state.auctions.get(fields["auction"])
    for held, quote, quantity, price in saved.guaranteed:
        orders[held].guarantee = Guarantee(orders[quote], quantity, price)
        state.guaranteed.append(orders[held])
    for listing, each in zip(listings, saved.listings, strict=True):
        listing.hands_off = {
            (who, side): (until, orders[n]) for who, side, until, n in each.hands_off
        }
        if not listing.is_strategy:
            legging.refresh(state, listing)
            for derived in filter(None, (book.legging for book in listing.sides.values())):
                derived.is_new = False
    state.events, state.changed, state.unpublished = [], {}, {}
    return state


def _renamed(fields: dict[str, Any], old: str, new: str) -> dict[str, Any]:
    """An order's history is stored as its `story`."""
    return {new if name == old else name: value for name, value in fields.items()}


def _typed(fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {name: convert(fields[name], _TYPES[name]) for name in fields.keys() & _TYPES}


def _restore_order(state: State, fields: dict[str, Any]) -> Order:
    links: dict[str, Any] = {"listing": state.listings[fields["listing"]], "auction": None}
    return Order(**_typed(_renamed(fields, "story", "history")) | links)


def _restore_listing(state: State, saved: SavedListing) -> Listing:
    terms = saved.terms
    if isinstance(terms, Strategy):
        legs = [LegTerms.signed(g.ratio, g.series.id) for g in terms.legs]
        strategies.list_strategy(state, ListStrategy(tuple(legs)))
    else:
        state.listings[terms.id] = Listing(terms, state.classes[terms.root])
    listing = state.listings[terms.id]
    listing.close, listing.last, listing.quote_ids = saved.close, saved.last, saved.quote_ids
    for venue, quote in saved.venues.items():
        for side, level in quote.items():
            listing.set_away(venue, side, level)
    return listing


def _restore_auction(state: State, fields: dict[str, Any], orders: list[Order]) -> None:
    order, contra = orders[fields["order"]], fields["contra"]
    links = {
        "order": order,
        "contra": None if contra is None else orders[contra],
        "responses": {orders[number].id: orders[number] for number in fields["responses"]},
    }
    register(state, Auction(**_typed(fields) | links))
