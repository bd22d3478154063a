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
    """Takes a seat.

    With no role, the seat only watches. An instructor can set `reveal` to be sent everyone's
    events. A `token` from an earlier snapshot gets that seat back.
    """

    version: int
    key: str
    name: str = ""
    role: Role | None = None
    reveal: bool = False
    token: str = ""  # from an earlier snapshot, to have the same seat back
    revision: int = 0


class SetClock(Struct, frozen=True, tag="clock"):
    """Sets the clock's speed, or pauses or resumes it. A null field stays as it is."""

    speed: float | None = None
    paused: bool | None = None


class StepClock(Struct, frozen=True, tag="step"):
    """Pauses the clock and moves it on by `duration`.

    With no duration, it moves to the next start or end of an auction.
    """

    duration: int | None = None


class HoldClock(Struct, frozen=True, tag="hold"):
    """Lets the clock run for `duration`, and then stops it.

    The reply comes only when it has stopped, so a script can give each command an exact time. With
    no duration, the clock runs freely again.
    """

    duration: int | None = None


class SetCrowd(Struct, frozen=True, tag="crowd"):
    """Starts or stops the simulated traders."""

    on: bool


class Reveal(Struct, frozen=True, tag="reveal"):
    """Sets whether this seat is sent everyone's orders, hidden responses included."""

    on: bool


class Rewind(Struct, frozen=True, tag="rewind"):
    """Goes back to `time`, or to just before `auction`.

    With neither, it goes back to just before the last auction.
    """

    time: int | None = None
    auction: str | None = None


class Undo(Struct, frozen=True, tag="undo"):
    """Goes back to just before the command whose reply had this `position`."""

    position: int


class Redo(Struct, frozen=True, tag="redo"):
    """Returns to the point from which the last `undo` went back."""


class RemoveSeat(Struct, frozen=True, tag="remove"):
    """Disconnects that person, and frees their name for someone else."""

    name: str


class SendPost(Struct, frozen=True, tag="post"):
    """Sends a post.

    `to` is one person's name, `*` for everyone, or empty for the instructors alone.
    """

    to: str
    content: FromATrainee | FromAnInstructor


class StartRound(Struct, frozen=True, tag="start-round"):
    """Starts a scored round.

    Everyone's positions are closed, and the simulated traders start again from `seed`.
    """

    duration: int
    seed: int


class EndRound(Struct, frozen=True, tag="end-round"):
    """Ends the running round early."""


ClockControl = SetClock | StepClock | HoldClock
Travel = Rewind | Undo | Redo
Control = ClockControl | SetCrowd | Reveal | Travel | RemoveSeat | SendPost | StartRound | EndRound

Forecastable = PlaceOrder | Cross | Facilitate | Solicit | StartPip


class Forecast(Struct, frozen=True, tag="forecast"):
    """Asks what the command would lead to if nobody responded. Nothing is entered."""

    command: Forecastable


class FindContra(Struct, frozen=True, tag="find-contra"):
    """Asks which simulated trader will take the other side of a Solicitation.

    The reply's `subject` is that trader's name, or null if nobody will.
    """

    instrument: str
    side: Side
    quantity: int
    price: int


class WhoIsHere(Struct, frozen=True, tag="room"):
    """Asks who has a seat. The answer is the reply's `room`."""


class Preview(Struct, frozen=True, tag="preview"):
    """Asks how a running auction would be allocated if it ended now."""

    auction: str


class Watch(Struct, frozen=True, tag="watch"):
    """Says where in a long chain the seat is looking, so that the quotes there stay fresh."""

    instrument: str


Question = Forecast | FindContra | WhoIsHere | Preview | Watch
Body = Command | Control | Question


class Request(Struct, frozen=True, tag="request"):
    """Carries a command, a control or a question.

    Each `id` must be higher than the last. A request that comes again is answered again, but not
    carried out again.
    """

    id: Annotated[int, Meta(ge=1, le=2**53)]
    body: Body


class Ping(Struct, frozen=True, tag="ping"):
    """Asks for an update at once.

    `round_trip` reports how long the last ping took, in milliseconds.
    """

    id: int | None = None  # comes back as an update's `pong`
    round_trip: float | None = None  # of the last one, in milliseconds


class Goodbye(Struct, frozen=True, tag="goodbye"):
    """Leaves the seat."""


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
    """Answers a request. `subject` is the id of what the request made or changed."""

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
    """Carries what is new since the last message. Its events happened before its replies."""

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
    """Says why the engine could not take a message."""

    reason: str
    fault: Fault
