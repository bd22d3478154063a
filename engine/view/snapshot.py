"""The message that starts a seat's stream, and restarts it after the seat fell behind."""

from msgspec import Struct

from engine.protocol.wire import ClockReading, Refused, Reply, Update
from engine.view.seat import SeatView


class Snapshot(Struct, frozen=True, tag="snapshot"):
    number: int
    clock: ClockReading
    name: str
    instructor: bool
    view: SeatView
    replies: list[Reply]


EngineMessage = Snapshot | Update | Refused
