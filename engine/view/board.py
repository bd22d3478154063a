"""What everybody can see."""

from datetime import date
from typing import TypeVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.crowd import AWAY_EXCHANGES
from engine.protocol.events import AuctionStarted, BookChanged, Event
from engine.protocol.instruments import TRADING_DATE, Instrument
from engine.protocol.prices import Level
from engine.protocol.settings import Settings
from engine.protocol.terms import BUY, Luld, Phase, Side

TAPE_KEPT = 200
NOTES_KEPT = 20

T = TypeVar("T")


def keep_last(items: list[T], item: T, most: int) -> None:
    items.append(item)
    del items[:-most]


class LiveAuction(Struct):
    broadcast: AuctionStarted
    quantity: int  # what is still to be filled
    improvements: tuple[Level, ...] = ()


class GivenQuote(Struct, frozen=True, array_like=True, gc=False):
    """A series' away quote from a file or a person, with the stock's price then, if it had one."""

    bid: int
    ask: int
    stock: int
    day: date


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
    settings: Settings = Settings()
    day: int = 1
    market_phase: Phase = Phase.OPEN
    class_phases: dict[str, Phase] = field(default_factory=dict)  # where they differ
    luld: dict[str, Luld] = field(default_factory=dict)
    today: date = TRADING_DATE
    given_quotes: dict[str, GivenQuote] = field(default_factory=dict)

    def apply(self, event: Event) -> None:
        match event:
            case events.AwayQuoted():
                self.away[event.instrument][event.venue] = event
                if event.venue not in AWAY_EXCHANGES and event.ask:
                    stock = self.stocks.get(self.instruments[event.instrument].root)
                    bid, price = event.bid.price if event.bid else 0, stock.price if stock else 0
                    given = GivenQuote(bid, event.ask.price, price, self.today)
                    self.given_quotes[event.instrument] = given
            case events.StockMoved():
                self.stocks[event.root] = event
                self.first_stock_prices.setdefault(event.root, event.price)
            case events.Traded():
                keep_last(self.tape, event, TAPE_KEPT)
                self.last_prices[event.instrument] = event.price
            case events.AuctionStarted():
                self.auctions[event.id] = LiveAuction(event, event.quantity)
            case events.AuctionChanged():
                live = self.auctions[event.id]
                live.quantity, live.improvements = event.quantity, event.improvements
            case events.AuctionEnded():
                del self.auctions[event.id]
            case events.BookChanged():
                self.books[event.instrument] = event
            case events.DateSet():
                self.today = event.today
            case events.ParticipantAdded():
                self.participants[event.name] = event
            case events.PhaseChanged(root=str(root)):
                self.class_phases[root] = event.phase
            case events.PhaseChanged():
                self.market_phase, self.class_phases, self.day = event.phase, {}, event.day
            case events.LuldChanged():
                self.luld[event.root] = event.state
            case events.SettingsChanged():
                self.settings = event.settings
            case events.Noted():
                keep_last(self.notes, event, NOTES_KEPT)
            case events.Listed():
                self.instruments[event.id] = event.instrument
                self.books.setdefault(event.id, BookChanged(event.time, event.id))
                self.away.setdefault(event.id, {})

    def best_quote(self, instrument: str, side: Side) -> int | None:
        """The national best on that side, leaving out the prices at which a customer waits."""
        depth = self.books[instrument].depth(side)
        box = next((level.price for level in depth if not level.customer), None)
        return side.best(box, self.best_away(instrument, side))

    def best_away(self, instrument: str, side: Side) -> int | None:
        levels = (each.bid if side is BUY else each.ask for each in self.away[instrument].values())
        return side.best(*(level.price for level in levels if level))

    def phase(self, root: str | None) -> Phase:
        return self.class_phases.get(root or "", self.market_phase)

    def name(self, instrument: str) -> str:
        """A root names its shares."""
        if instrument in self.stocks:
            return f"{instrument} shares"
        return self.instruments[instrument].name
