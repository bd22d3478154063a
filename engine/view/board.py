"""What everybody can see."""

from typing import TypeVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.events import AuctionStarted, BookChanged, Event
from engine.protocol.instruments import Instrument

TAPE_KEPT = 200
NOTES_KEPT = 20

T = TypeVar("T")


def keep_last(items: list[T], item: T, most: int) -> None:
    items.append(item)
    del items[:-most]


class LiveAuction(Struct):
    broadcast: AuctionStarted
    quantity: int  # what is still to be filled


class Board(Struct):
    participants: dict[str, events.ParticipantAdded] = field(default_factory=dict)
    instruments: dict[str, Instrument] = field(default_factory=dict)
    stocks: dict[str, events.StockMoved] = field(default_factory=dict)
    first_stock_prices: dict[str, int] = field(default_factory=dict)
    books: dict[str, BookChanged] = field(default_factory=dict)
    away: dict[str, dict[str, events.AwayQuoted]] = field(default_factory=dict)
    auctions: dict[str, LiveAuction] = field(default_factory=dict)
    tape: list[events.Traded] = field(default_factory=list)
    last_prices: dict[str, int] = field(default_factory=dict)
    notes: list[events.Noted] = field(default_factory=list)

    def apply(self, event: Event) -> None:
        match event:
            case events.BookChanged():
                self.books[event.instrument] = event
            case events.AwayQuoted():
                self.away[event.instrument][event.venue] = event
            case events.StockMoved():
                self.stocks[event.root] = event
                self.first_stock_prices.setdefault(event.root, event.price)
            case events.Traded():
                keep_last(self.tape, event, TAPE_KEPT)
                self.last_prices[event.instrument] = event.price
            case events.AuctionStarted():
                self.auctions[event.id] = LiveAuction(event, event.quantity)
            case events.AuctionChanged():
                self.auctions[event.id].quantity = event.quantity
            case events.AuctionEnded():
                del self.auctions[event.id]
            case events.ParticipantAdded():
                self.participants[event.name] = event
            case events.Noted():
                keep_last(self.notes, event, NOTES_KEPT)
            case events.Listed():
                self.instruments[event.id] = event.instrument
                self.books.setdefault(event.id, BookChanged(event.time, event.id))
                self.away.setdefault(event.id, {})

    def name(self, instrument: str) -> str:
        return self.instruments[instrument].name
