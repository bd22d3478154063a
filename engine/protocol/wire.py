"""What a client and the engine say to each other: one JSON object a ZeroMQ frame."""

from msgspec import Struct

from engine.protocol.commands import Command, Cross, Facilitate, PlaceOrder, Solicit, StartPip
from engine.protocol.events import Event
from engine.protocol.explanations import Reason
from engine.protocol.terms import Role, Side

VERSION = 1

# From a client


class Hello(Struct, frozen=True, tag="hello"):
    """Takes a seat. With no role the seat only watches. `reveal` asks for everyone's events."""

    version: int
    key: str
    name: str = ""
    role: Role | None = None
    reveal: bool = False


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


Control = SetClock | StepClock | HoldClock | SetCrowd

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


Question = Forecast | FindContra
Body = Command | Control | Question


class Request(Struct, frozen=True, tag="request"):
    id: int
    body: Body


class Ping(Struct, frozen=True, tag="ping"):
    pass


class Goodbye(Struct, frozen=True, tag="goodbye"):
    pass


ClientMessage = Hello | Request | Ping | Goodbye

# From the engine


class ClockReading(Struct, frozen=True):
    time: int = 0
    speed: float = 1.0
    paused: bool = False
    held_at: int | None = None


class Reply(Struct, frozen=True):
    """Acknowledges a request. `subject` is the id of what it made or changed."""

    id: int
    time: int
    subject: str | None = None
    rejection: Reason | None = None
    text: str = ""  # the answer to a question


class Update(Struct, frozen=True, tag="update"):
    """The next piece of a seat's stream. Its events happened before its replies."""

    number: int
    clock: ClockReading
    events: list[Event]
    replies: list[Reply]


class Refused(Struct, frozen=True, tag="refused"):
    """A message that the engine could not take, and why."""

    reason: str
