"""What a client and the engine say to each other: one JSON object a ZeroMQ frame."""

import zlib
from enum import StrEnum
from functools import cache
from typing import Annotated

from msgspec import Meta, Struct, json

from engine.protocol.commands import Command, Cross, Facilitate, PlaceOrder, Solicit, StartPip
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation, Reason
from engine.protocol.posts import FromAnInstructor, FromATrainee, Post
from engine.protocol.posts import Score as Score
from engine.protocol.terms import Role, Side

VERSION = 1
# A client is sent nothing that its own revision lacks.
WITH_LATER_EVENTS, WITH_PACKED_EVENTS = 1, 2
REVISION = WITH_PACKED_EVENTS
MOST_UNPACKED = 64_000_000  # bytes

# From a client


class Hello(Struct, frozen=True, tag="hello"):
    """Takes a seat. With no role the seat only watches. `reveal` asks for everyone's events."""

    version: int
    key: str
    name: str = ""
    role: Role | None = None
    reveal: bool = False
    token: str = ""  # from an earlier snapshot, to have the same seat back
    revision: int = 0


class SetClock(Struct, frozen=True, tag="clock"):
    speed: float | None = None
    paused: bool | None = None


class StepClock(Struct, frozen=True, tag="step"):
    """Pauses, and moves the clock on by `duration`, or else to the next broadcast or deadline."""

    duration: int | None = None


class HoldClock(Struct, frozen=True, tag="hold"):
    """Lets the clock run for `duration`, stops it there, and only then replies.

    A script's commands thus get exactly the times that it means. No duration lets go.
    """

    duration: int | None = None


class SetCrowd(Struct, frozen=True, tag="crowd"):
    on: bool


class Reveal(Struct, frozen=True, tag="reveal"):
    """Shows this seat everyone's orders, hidden responses included, or stops."""

    on: bool


class Rewind(Struct, frozen=True, tag="rewind"):
    """Back to a time, or else to just before an auction: the one named, or the last."""

    time: int | None = None
    auction: str | None = None


class Undo(Struct, frozen=True, tag="undo"):
    """Back to just before the command whose reply had this `position`."""

    position: int


class Redo(Struct, frozen=True, tag="redo"):
    """Forward again, to exactly where the last undo started from."""


class RemoveSeat(Struct, frozen=True, tag="remove"):
    name: str


class SendPost(Struct, frozen=True, tag="post"):
    """To a name, to `*` for everyone, or to the instructors alone with an empty name."""

    to: str
    content: FromATrainee | FromAnInstructor


class StartRound(Struct, frozen=True, tag="start-round"):
    """Everyone's positions start afresh, and so does the crowd, from that seed."""

    duration: int
    seed: int


class EndRound(Struct, frozen=True, tag="end-round"):
    pass


ClockControl = SetClock | StepClock | HoldClock
Travel = Rewind | Undo | Redo
Control = ClockControl | SetCrowd | Reveal | Travel | RemoveSeat | SendPost | StartRound | EndRound

Forecastable = PlaceOrder | Cross | Facilitate | Solicit | StartPip


class Forecast(Struct, frozen=True, tag="forecast"):
    """Asks what the command would lead to if nobody responded. Nothing is entered."""

    command: Forecastable


class FindContra(Struct, frozen=True, tag="find-contra"):
    """Asks the crowd who will take the other side of a Solicitation."""

    instrument: str
    side: Side
    quantity: int
    price: int


class WhoIsHere(Struct, frozen=True, tag="room"):
    pass


class Preview(Struct, frozen=True, tag="preview"):
    """Asks how a running auction would be allocated if it ended now."""

    auction: str


class Watch(Struct, frozen=True, tag="watch"):
    """Says where in a long chain the seat is looking, so that the crowd keeps those quotes up."""

    instrument: str


Question = Forecast | FindContra | WhoIsHere | Preview | Watch
Body = Command | Control | Question


class Request(Struct, frozen=True, tag="request"):
    """Ids rise. One that comes again is answered again, and not carried out again."""

    id: Annotated[int, Meta(ge=1, le=2**53)]
    body: Body


class Ping(Struct, frozen=True, tag="ping"):
    id: int | None = None  # comes back as an update's `pong`
    round_trip: float | None = None  # of the last one, in milliseconds


class Goodbye(Struct, frozen=True, tag="goodbye"):
    pass


ClientMessage = Hello | Request | Ping | Goodbye

# From the engine


class ClockReading(Struct, frozen=True):
    time: int = 0
    speed: float = 1.0
    paused: bool = False
    held_at: int | None = None


class SeatReport(Struct, frozen=True):
    name: str
    connected: bool
    round_trip: float | None
    score: Score | None  # None for a seat that only watches
    instructor: bool = False


class Reply(Struct, frozen=True, gc=False):
    """Acknowledges a request. `subject` is the id of what it made or changed."""

    id: int
    time: int
    subject: str | None = None
    rejection: Reason | None = None
    text: str = ""  # the answer to a question
    room: tuple[SeatReport, ...] = ()
    cancels: bool = False  # of a forecast: the order, or all of its contra order, is cancelled
    position: int = 0  # for an instructor: how many entries the recording had before this command
    explanation: Explanation | None = None  # of a preview


class Packed(Struct, frozen=True, tag="packed"):
    """Stands for one long event. `data` is the event's JSON, compressed with zlib."""

    data: bytes

    def unpack(self) -> Event:
        text = zlib.decompressobj().decompress(self.data, MOST_UNPACKED)
        event: Event = _event_decoder().decode(text)
        return event


@cache
def _event_decoder() -> json.Decoder[Event]:
    return json.Decoder(Event)


class Update(Struct, frozen=True, tag="update"):
    """The next piece of a seat's stream. Its events happened before its replies."""

    number: int
    clock: ClockReading
    events: list[Event | Packed]
    replies: list[Reply]
    pong: int | None = None
    posts: list[Post] = []


class Fault(StrEnum):
    UNREADABLE = "unreadable"  # the seat, if there is one, is unharmed
    UNSEATED = "unseated"  # say hello again, with the token
    BARRED = "barred"  # there is no seat, and saying the same again will not get one


class Refused(Struct, frozen=True, tag="refused"):
    """A message that the engine could not take, and why."""

    reason: str
    fault: Fault
