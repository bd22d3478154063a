"""One side of a price/time book."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterator

from engine.market.order import Auction, LeggingOrder, Order

# Unlike a dict, an OrderedDict finds its first item at once however many have left before it.
Queue = OrderedDict[Order, None]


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
            self.unpriced[order] = None
            return
        rank = order.side.sign * order.price
        if rank not in self.queues:
            self.queues[rank] = Queue()
            insort(self.ranks, rank)
        self.queues[rank][order] = None

    def remove(self, order: Order) -> None:
        order.booked = False
        if order.price is None:
            del self.unpriced[order]
            return
        rank = order.side.sign * order.price
        queue = self.queues[rank]
        del queue[order]
        if not queue:
            del self.queues[rank], self.ranks[bisect_left(self.ranks, rank)]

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
