"""What a front end needs of a seat, whether the exchange is live or recorded."""

from pathlib import Path
from typing import Protocol

from engine.protocol.events import Event
from engine.protocol.posts import Post
from engine.protocol.terms import Role
from engine.protocol.wire import Body, ClockReading, Reply
from engine.view import Blotter, Board, SeatView


class Link(Protocol):
    name: str
    role: Role | None
    view: SeatView
    instructor: bool
    reveal: bool  # whether the view has everyone's orders
    clock: ClockReading
    replies: dict[int, Reply]
    snapshots: int  # goes up whenever the view is replaced whole
    posts: list[Post]
    recording: Path | None
    dismissal: str

    @property
    def connected(self) -> bool: ...

    @property
    def now(self) -> int: ...

    @property
    def longest_step(self) -> int: ...

    def fileno(self) -> int: ...

    def send(self, body: Body) -> int: ...

    def poll(self, timeout: float = 0.0) -> list[Event]: ...


class Seated:
    """What whoever holds a link reads from it. The view may be replaced at any poll."""

    connection: Link

    @property
    def view(self) -> SeatView:
        return self.connection.view

    @property
    def board(self) -> Board:
        """What everybody can see: instruments, books, auctions and the tape."""
        return self.view.board

    @property
    def blotter(self) -> Blotter:
        """This participant's orders, fills and positions."""
        return self.view.blotter(self.connection.name)
