"""What it takes to bring an auction about again: commands, each with the id of what it made."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted, Event

LATEST_RESPONSE = 2_000  # milliseconds after its deadline that one is still the auction's
_NAMING = ("instrument", "order", "auction", "ticket")


class Move(Struct, frozen=True):
    """A command, with the real market's ids. An auction goes by the id of its order."""

    time: int | None  # None for what sets the market up, which is there from the start
    command: c.Command
    subject: str | None = None  # what it made, or a name for it if it was rejected
    instrument: str | None = None  # None if it may bear on any
    refused: str | None = None  # the rule, if it was rejected
    given: c.Command | None = None  # a rejected command, exactly as it was sent


class Excerpt(Struct):
    broadcast: AuctionStarted | None  # None if it is about a rejection
    start: int
    end: int
    moves: list[Move]
    near: set[str]  # the instrument, and those that reach it through Complex Orders
    orders: list[str]  # the auction's own: its order first, then the contra order and responses
    happened: list[list[Event]]  # as recorded, entry by entry
    is_partial: bool = False  # of the book beyond the auction's price, it has only the best prices

    def nearby_moves(self) -> list[Move]:
        return [move for move in self.moves if move.instrument in self.near or not move.instrument]


def amends_nothing(command: c.Command | None) -> bool:
    """A program can send an amendment with no size and no price. No line can say that."""
    return isinstance(command, c.Amend) and command.quantity is None and command.price is None


def translate(id: str, names: dict[str, str]) -> str:
    """`a7.contra` follows `a7`. What has no name becomes an id that nothing has."""
    head, dot, part = id.partition(".")
    return names.get(id) or names.get(head, "?") + dot + part


def renamed(command: c.Command, rename: Callable[[str], str]) -> c.Command:
    if isinstance(command, c.ListStrategy):
        return c.ListStrategy(tuple(replace(x, series=rename(x.series)) for x in command.legs))
    changes = {field: rename(id) for field in _NAMING if (id := getattr(command, field, None))}
    return replace(command, **changes) if changes else command
