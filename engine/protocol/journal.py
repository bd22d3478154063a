"""What a recording holds."""

from msgspec import Struct

from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.explanations import History


class Entry(Struct, frozen=True):
    """A command and what it led to. With no command, what the passing of time led to."""

    time: int
    command: Command | None
    events: list[Event]
    seat: str | None = None  # who sent it: None for the crowd, and empty for a nameless seat
    # What no event tells. The first release recorded neither.
    priority: list[str] | None = None  # the orders that went to the back in time priority, in turn
    histories: dict[str, History] = {}  # of the orders that it changed and left waiting
