"""Orders, the auctions that show them, and each instrument's book. Each refers to the others."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

from engine.protocol.explanations import Award, Citation, History, Interest, Step
from engine.protocol.instruments import Instrument, Strategy
from engine.protocol.prices import Level
from engine.protocol.terms import (
    BUY,
    SELL,
    Account,
    Kind,
    Luld,
    Mechanism,
    Phase,
    Side,
    Status,
    TimeInForce,
)
from engine.rulebook import applied_to

# In Python 3.11 it is slow to look a member up on its enum, or to go through the members.
CUSTOMER, OPEN, SIDES = Account.CUSTOMER, Phase.OPEN, (BUY, SELL)


class Order(Struct, eq=False):
    """An order, a quote side or a response."""

    id: str
    owner: str
    kind: Kind
    listing: Listing
    side: Side
    open: int
    price: int | None
    account: Account
    status: Status
    sequence: int = 0  # time priority
    since: int = 0  # when it got that priority
    time_in_force: TimeInForce = TimeInForce.DAY
    at_opening: bool = False
    ticket: str | None = None
    solicited_by: str | None = None
    directed_to: str | None = None
    no_expose: bool = False
    then_cancel: bool = False
    booked: bool = False
    auction: Auction | None = None
    history: History | None = None
    guarantee: Guarantee | None = None

    def resize(self, quantity: int) -> None:
        """Changes what is open, and with it the totals at its price if it is on the book."""
        if self.booked:
            self.listing.sides[self.side].queue_of(self).count(self, quantity - self.open)
        self.open = quantity

    def reaches(self, price: int | None) -> bool:
        """Whether there is such a price, and this order may trade at it."""
        return price is not None and (
            self.price is None or self.side.sign * (self.price - price) >= 0
        )

    @property
    def is_market(self) -> bool:
        return self.price is None and not self.at_opening

    @property
    def limit(self) -> int:
        assert self.price is not None, "only an order with a limit rests or competes"
        return self.price

    def as_written_in(self, listing: Listing, price: int) -> int:
        """Turns a price round if this order has its strategy the other way from `listing`."""
        return price if self.listing is listing else -price

    def limit_in(self, listing: Listing) -> int | None:
        """Its limit as `listing` writes it; None for a market order."""
        return None if self.price is None else self.as_written_in(listing, self.price)

    def price_in(self, listing: Listing) -> int:
        """Where it stands on the book: at its exposure price if it is exposed, else its limit."""
        exposure = self.auction if self.status is Status.EXPOSED else None
        return self.as_written_in(listing, exposure.price if exposure else self.limit)

    def interest(self, listing: Listing) -> Interest:
        terms = self.account, self.kind, self.open, self.price_in(listing), self.since
        return Interest(self.id, self.owner, *terms, exposed=self.status is Status.EXPOSED)

    def award(self, quantity: int, price: int) -> Award:
        return Award(self.id, self.owner, self.account, quantity, price)

    def add_step(self, step: Step) -> None:
        """Call this before acting on the step, so that the history starts from the right size."""
        if self.history is None:
            self.history = History(self.open, self.since, [])
        self.history.steps.append(step)


class Guarantee(Struct, eq=False):
    """A Guaranteed Directed Order, and the quote side that was set aside for it."""

    quote: Order
    quantity: int
    price: int


class LeggingOrder(Struct, eq=False):
    """A resting Complex Order's presence in one of its two legs."""

    order: Order
    series: Listing
    side: Side
    quantity: int
    price: int
    other: Listing  # the other leg, and what the order does in it
    other_side: Side
    is_new: bool = True

    @property
    def shown(self) -> int | None:
        """On the tick, away from the market; None if that is zero."""
        return self.series.tick.behind(self.side, self.price) or None

    def interest(self) -> Interest:
        order = self.order
        terms = order.account, Kind.LEGGING, self.quantity, self.price, order.since
        return Interest(order.id, order.owner, *terms)


class Auction(Struct, eq=False):
    """A window in which an order waits for answers: an auction, an exposure, or the second
    in which a Directed Order is held."""

    id: str
    mechanism: Mechanism
    order: Order
    initiator: str
    quantity: int
    price: int
    started: int
    ends: int
    contra: Order | None = None
    surrender: int = 0
    auto_match: bool = False
    match_limit: int | None = None
    quality: tuple[tuple[str, int], ...] = ()
    responses: dict[str, Order] = {}

    @property
    def name(self) -> str:
        return f"{self.mechanism.noun} {self.id}"

    def cite(self, rule: Citation) -> Citation:
        return self.order.listing.cite(self.mechanism, rule)


# Unlike a dict, an OrderedDict finds its first item at once however many have left before it.
class Queue(OrderedDict[Order, None]):
    """The orders at one price, oldest first, with running totals of their open contracts."""

    __slots__ = ("customer", "quantity")

    def __init__(self) -> None:
        self.quantity = self.customer = 0

    def count(self, order: Order, contracts: int) -> None:
        self.quantity += contracts
        if order.account is CUSTOMER:
            self.customer += contracts


class BookSide:
    """Queues of orders by rank. A bid's rank is its price and an offer's is minus its price,
    so on either side the best is the highest."""

    __slots__ = ("away", "exposures", "legging", "queues", "ranks", "unpriced")

    def __init__(self) -> None:
        self.ranks: list[int] = []  # ascending
        self.queues: dict[int, Queue] = {}
        self.unpriced = Queue()  # market orders waiting for an opening
        self.away: int | None = None  # the best price on any other exchange
        self.legging: LeggingOrder | None = None
        self.exposures: list[Auction] = []

    def add(self, order: Order) -> None:
        order.booked = True
        if order.price is None:
            queue = self.unpriced
        elif (rank := order.side.sign * order.price) in self.queues:
            queue = self.queues[rank]
        else:
            queue = self.queues[rank] = Queue()
            insort(self.ranks, rank)
        queue[order] = None
        queue.count(order, order.open)

    def remove(self, order: Order) -> None:
        order.booked = False
        rank = None if order.price is None else order.side.sign * order.price
        queue = self.unpriced if rank is None else self.queues[rank]
        if rank is None or len(queue) > 1:
            del queue[order]
            queue.count(order, -order.open)
        else:
            del self.queues[rank], self.ranks[bisect_left(self.ranks, rank)]

    def queue_of(self, order: Order) -> Queue:
        return self.unpriced if order.price is None else self.queues[order.side.sign * order.price]

    def first(self) -> Order | None:
        return next(iter(self.queues[self.ranks[-1]])) if self.ranks else None

    def down_to(self, rank: int) -> Iterator[Order]:
        """The orders of this rank or better, in price/time order."""
        for each in reversed(self.ranks):
            if each < rank:
                return
            yield from self.queues[each]

    def __iter__(self) -> Iterator[Order]:
        for rank in reversed(self.ranks):
            yield from self.queues[rank]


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
        self.same_book: tuple[Listing, ...] = (self,)  # the listings that share this book

    def cite(self, mechanism: Mechanism, rule: Citation) -> Citation:
        """A rule that several mechanisms share, under this one's own paragraph."""
        is_complex = self.is_strategy and not mechanism.traits.is_auction
        return applied_to(Mechanism.COMPLEX if is_complex else mechanism, rule)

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
        price, legging = self.national_without_legging(side), self.sides[side].legging
        return side.best(price, legging.shown) if legging else price

    def national_without_legging(self, side: Side) -> int | None:
        book = self.sides[side]
        if not book.ranks:
            return book.away
        away, rank = book.away, book.ranks[-1]
        if side is BUY:
            return rank if away is None or rank > away else away
        return -rank if away is None or -rank < away else away

    def size_at(self, side: Side, price: int) -> int:
        queue = self.sides[side].queues.get(side.sign * price)
        return queue.quantity if queue else 0

    def orders_at(self, side: Side, price: int) -> list[Order]:
        return list(self.sides[side].queues.get(side.sign * price, ()))

    def orders_down_to(self, side: Side, price: int) -> list[Order]:
        """The orders at this price or better, in price/time order."""
        return list(self.sides[side].down_to(side.sign * price))

    def set_away(self, venue: str, bid: Level | None, ask: Level | None) -> bool:
        """True if that moves the NBBO, as it is without Legging Orders."""
        self.venues[venue] = {BUY: bid, SELL: ask}
        has_moved = False
        for side, book in self.sides.items():
            sign, best = side.sign, None
            for quote in self.venues.values():
                if (shown := quote[side]) and (best is None or sign * (shown.price - best) > 0):
                    best = shown.price
            if best != book.away:
                before, book.away = self.national_without_legging(side), best
                has_moved |= self.national_without_legging(side) != before
        return has_moved


class StrategyListing(Listing):
    """A strategy one way round. Its mirror has the same book with the sides swapped: buying one
    at 2.10 is selling the other at -2.10, and the two have the same rank."""

    is_strategy = True

    def __init__(self, terms: Strategy, legs: list[tuple[Listing, int]]) -> None:
        super().__init__(terms, legs[0][0].option_class)
        self.legs = legs  # each series with its signed ratio
        self.strategies = [self]
        self.is_one_to_one = [abs(ratio) for _, ratio in legs] == [1, 1]
        self._leg_sides = {
            side: [(leg, side if ratio > 0 else side.opposite, abs(ratio)) for leg, ratio in legs]
            for side in SIDES
        }

    def become_mirror_of(self, other: StrategyListing) -> None:
        self.sides = {side: other.sides[side.opposite] for side in Side}
        self.auction, self.strategies = other.auction, other.strategies
        self.same_book = other.same_book = (other, self)

    def leg_sides(self, side: Side) -> Sequence[tuple[Listing, Side, int]]:
        """What an order on this side does in each leg, and how many times."""
        return self._leg_sides[side]

    def net(self, side: Side, price_of: Callable[[Listing, Side], int | None]) -> int | None:
        """The strategy's bid or offer from its legs', or None if one is missing."""
        total = 0
        for leg, leg_side, ratio in self._leg_sides[side]:
            price = price_of(leg, leg_side)
            if price is None:
                return None
            total += ratio * price if leg_side is side else -ratio * price
        return total

    def cbbo(self, side: Side) -> int | None:
        return self.net(side, Listing.booked)

    def national(self, side: Side) -> int | None:
        """The cNBBO. A missing bid counts as zero; a missing offer leaves it undefined."""
        total = 0
        for leg, leg_side, ratio in self._leg_sides[side]:
            if price := leg.national_without_legging(leg_side):
                total += ratio * price if leg_side is side else -ratio * price
            elif leg_side is SELL:
                return None
        return total
