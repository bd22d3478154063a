"""Prices, ticks and the way that they are written."""

from enum import StrEnum
from typing import Final

from msgspec import Struct

from engine.protocol.terms import BUY, Side

SHARES_PER_CONTRACT: Final = 100
TICK_BREAK: Final = 3_00


class Tick(StrEnum):
    """A series' price increments (7050)."""

    PENNY = "penny"
    STANDARD = "standard"
    ALL_PENNY = "all-penny"

    def at(self, price: int) -> int:
        below, above = _INCREMENTS[self]
        return below if price < TICK_BREAK else above

    def floor(self, price: int) -> int:
        return price - price % self.at(price)

    def ceiling(self, price: int) -> int:
        return price + -price % self.at(price)

    def behind(self, side: Side, price: int) -> int:
        """The price, or the next one on the tick that is less aggressive."""
        return self.floor(price) if side is BUY else self.ceiling(price)


_INCREMENTS = {Tick.PENNY: (1, 5), Tick.STANDARD: (5, 10), Tick.ALL_PENNY: (1, 1)}


class Level(Struct, frozen=True, gc=False):
    """So many contracts at a price."""

    quantity: int
    price: int

    def __str__(self) -> str:
        return f"{self.quantity} @ {dollars(self.price)}"


def dollars(cents: int | None) -> str:
    """`205` as `2.05`, and a missing price as `-`."""
    if cents is None:
        return "-"
    return f"{'-' if cents < 0 else ''}{abs(cents) // 100}.{abs(cents) % 100:02}"


def hundredths(number: int) -> str:
    """`4750` as `47.5`."""
    return dollars(number).rstrip("0").rstrip(".")


def limit_text(price: int | None) -> str:
    return "market" if price is None else dollars(price)


def spread(bid: int | None, ask: int | None) -> str:
    return f"{dollars(bid)} / {dollars(ask)}"


def two_sided(bid: Level | None, ask: Level | None) -> str:
    return f"{bid or '-'} / {ask or '-'}"
