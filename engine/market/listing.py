"""One instrument's market: its book, the away quotes and the NBBO."""

from msgspec import Struct

from engine.market.book import BookSide
from engine.market.order import Auction, Order
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Luld, Phase, Side


class OptionClass(Struct):
    """All the options on one underlying. They open, halt and close together."""

    root: str
    phase: Phase
    luld: Luld = Luld.NORMAL


class Listing:
    def __init__(self, series: Series, option_class: OptionClass) -> None:
        self.id = series.id
        self.name = series.name
        self.series = series
        self.option_class = option_class
        self.close: int | None = None
        self.last: int | None = None
        self.sides = {BUY: BookSide(), SELL: BookSide()}
        self.venues: dict[str, dict[Side, Level | None]] = {}
        self.quote_ids: dict[str, str] = {}  # by market maker
        self.auction: Auction | None = None
        self.hands_off: dict[tuple[str, Side], int] = {}  # whose orders are barred, until when

    def box(self, side: Side) -> int | None:
        """BOX's best displayed price."""
        ranks = self.sides[side].ranks
        return side.sign * ranks[-1] if ranks else None

    def away(self, side: Side) -> int | None:
        return self.sides[side].away

    def national(self, side: Side) -> int | None:
        """A side of the NBBO. Exposed orders and auction interest are no part of it."""
        return side.best(self.box(side), self.sides[side].away)

    def orders_at(self, side: Side, price: int) -> list[Order]:
        return list(self.sides[side].queues.get(side.sign * price, ()))

    def orders_down_to(self, side: Side, price: int) -> list[Order]:
        """The orders at this price or better, in price/time order."""
        return list(self.sides[side].down_to(side.sign * price))

    def set_away(self, venue: str, side: Side, level: Level | None) -> None:
        self.venues.setdefault(venue, {BUY: None, SELL: None})[side] = level
        levels = (quote[side] for quote in self.venues.values())
        self.sides[side].away = side.best(*(level.price for level in levels if level))
