"""One instrument's market: its book, the away quotes and the NBBO."""

from collections.abc import Callable, Iterator

from msgspec import Struct

from engine.market.book import BookSide
from engine.market.order import Auction, Order
from engine.protocol.instruments import Instrument, Strategy
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Luld, Phase, Side


class OptionClass(Struct):
    """All the options on one underlying. They open, halt and close together."""

    root: str
    phase: Phase
    luld: Luld = Luld.NORMAL


class Listing:
    """A series. A strategy's is the subclass below."""

    is_strategy = False

    def __init__(self, terms: Instrument, option_class: OptionClass) -> None:
        self.id = terms.id
        self.name = terms.name
        self.terms = terms
        self.tick = terms.tick
        self.option_class = option_class
        self.close: int | None = None
        self.last: int | None = None
        self.sides = {BUY: BookSide(), SELL: BookSide()}
        self.venues: dict[str, dict[Side, Level | None]] = {}
        self.quote_ids: dict[str, str] = {}  # by market maker
        self.auction: Auction | None = None
        self.hands_off: dict[tuple[str, Side], tuple[int, Order]] = {}  # until when, for what
        self.strategies: list[StrategyListing] = []  # those that a change here bears on
        self.faces: tuple[Listing, ...] = (self,)  # the listings that share this book

    def booked(self, side: Side) -> int | None:
        """BOX's best price, leaving derived orders out."""
        ranks = self.sides[side].ranks
        return side.sign * ranks[-1] if ranks else None

    def box(self, side: Side) -> int | None:
        """BOX's best displayed price."""
        legging = self.sides[side].legging
        return side.best(self.booked(side), legging.shown) if legging else self.booked(side)

    def away(self, side: Side) -> int | None:
        return self.sides[side].away

    def national(self, side: Side) -> int | None:
        """A side of the NBBO. Exposed orders and auction interest are no part of it."""
        return side.best(self.box(side), self.sides[side].away)

    def national_without_legging(self, side: Side) -> int | None:
        return side.best(self.booked(side), self.sides[side].away)

    def size_at(self, side: Side, price: int) -> int:
        return sum(order.open for order in self.orders_at(side, price))

    def orders_at(self, side: Side, price: int) -> list[Order]:
        return list(self.sides[side].queues.get(side.sign * price, ()))

    def orders_down_to(self, side: Side, price: int) -> list[Order]:
        """The orders at this price or better, in price/time order."""
        return list(self.sides[side].down_to(side.sign * price))

    def set_away(self, venue: str, side: Side, level: Level | None) -> None:
        self.venues.setdefault(venue, {BUY: None, SELL: None})[side] = level
        levels = (quote[side] for quote in self.venues.values())
        self.sides[side].away = side.best(*(level.price for level in levels if level))


class StrategyListing(Listing):
    """A strategy one way round. Its mirror has the same book with the sides swapped: buying one
    at 2.10 is selling the other at -2.10, and the two have the same rank."""

    is_strategy = True

    def __init__(self, terms: Strategy, legs: list[tuple[Listing, int]]) -> None:
        super().__init__(terms, legs[0][0].option_class)
        self.legs = legs  # each series with its signed ratio
        self.strategies = [self]

    @property
    def is_one_to_one(self) -> bool:
        return [abs(ratio) for _, ratio in self.legs] == [1, 1]

    def become_mirror_of(self, other: "StrategyListing") -> None:
        self.sides = {side: other.sides[side.opposite] for side in Side}
        self.auction, self.strategies = other.auction, other.strategies
        self.faces = other.faces = (other, self)

    def leg_sides(self, side: Side) -> Iterator[tuple[Listing, Side, int]]:
        """What an order on this side does in each leg, and how many times."""
        for leg, ratio in self.legs:
            yield leg, side if ratio > 0 else side.opposite, abs(ratio)

    def net(self, side: Side, price_of: Callable[[Listing, Side], int | None]) -> int | None:
        """The strategy's bid or offer from its legs', or None if one is missing."""
        total = 0
        for leg, leg_side, ratio in self.leg_sides(side):
            price = price_of(leg, leg_side)
            if price is None:
                return None
            total += side.sign * leg_side.sign * ratio * price
        return total

    def cbbo(self, side: Side) -> int | None:
        return self.net(side, Listing.booked)

    def national(self, side: Side) -> int | None:
        """The cNBBO. A missing bid counts as zero; a missing offer leaves it undefined."""
        return self.net(
            side,
            lambda leg, each: leg.national_without_legging(each) or (0 if each is BUY else None),
        )
