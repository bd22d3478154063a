"""What a cancel costs with 100,000 resting orders, beside its cost with 1,000."""

import sys
from random import Random
from time import perf_counter

from benchmarks.figures import growth, show
from engine.protocol.commands import Cancel, PlaceOrder
from engine.protocol.terms import BUY, SELL
from tests.support.trading import XYZ, accepted, open_market

TARGET = 2.0
LEVELS = 50  # on each side
BATCH = 100


class Book:
    """One series that holds the same number of orders at the start of every batch."""

    def __init__(self, size: int) -> None:
        self.dice = Random(size)
        self.market = open_market()
        self.orders = [self.place() for _ in range(size)]

    def place(self) -> str:
        side = self.dice.choice((BUY, SELL))
        price = 2_00 - side.sign * self.dice.randint(1, LEVELS)
        return accepted(self.market, PlaceOrder("ofp1", XYZ, side, 10, price))

    def time_a_batch(self) -> float:
        """Microseconds a cancel, of orders from anywhere in their queues."""
        places = self.dice.sample(range(len(self.orders)), BATCH)
        cancels = [Cancel("ofp1", self.orders[place]) for place in places]
        start = perf_counter()
        for cancel in cancels:
            accepted(self.market, cancel)
        elapsed = perf_counter() - start
        for place in places:
            self.orders[place] = self.place()
        return elapsed / BATCH * 1e6


def main() -> int:
    batches = [Book(size).time_a_batch for size in (1_000, 100_000)]
    return show(growth("A cancel", ("1,000 resting", "100,000 resting"), batches, TARGET))


if __name__ == "__main__":
    sys.exit(main())
