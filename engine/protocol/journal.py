"""What a recording holds."""

from msgspec import Struct

from engine.protocol.commands import Command
from engine.protocol.events import Event


class Entry(Struct, frozen=True):
    """A command and what it led to. With no command, what the passing of time led to."""

    time: int
    command: Command | None
    events: list[Event]
    seat: str | None = None  # who sent it: None for the crowd, and empty for a nameless seat
