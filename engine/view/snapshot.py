"""The message that starts a seat's stream, and restarts it after the seat fell behind."""

from msgspec import Struct

from engine.protocol.posts import Post
from engine.protocol.wire import ClockReading, Refused, Reply, Update
from engine.view.seat import SeatView


class Snapshot(Struct, frozen=True, tag="snapshot"):
    number: int
    clock: ClockReading
    name: str
    instructor: bool
    view: SeatView
    replies: list[Reply]
    token: str = ""  # gets this seat back on another connection
    last_request: int = 0  # the next id must be higher
    recording: str = ""  # its path, for the instructor
    posts: list[Post] = []


EngineMessage = Snapshot | Update | Refused
