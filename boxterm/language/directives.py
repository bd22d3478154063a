"""Lines that are not commands to the market."""

from msgspec import Struct

from engine.protocol.commands import Command
from engine.protocol.prices import Level
from engine.protocol.terms import Mechanism, Status, Violation
from engine.protocol.wire import Control


class Wait(Struct, frozen=True):
    duration: int


class Why(Struct, frozen=True):
    subject: str | None = None


class Help(Struct, frozen=True):
    verb: str | None = None


class Rules(Struct, frozen=True):
    query: str = ""


class Standing(Struct, frozen=True):
    """A response that the seat sends by itself: so many cents better, for that much edge."""

    cents: int
    most: int | None = None
    edge: int = 0
    mechanism: Mechanism | None = None


class StandingOff(Struct, frozen=True):
    pass


class ExpectFill(Struct, frozen=True):
    order: str
    fills: tuple[Level, ...]


class ExpectRouted(Struct, frozen=True):
    order: str
    quantity: int


class ExpectStatus(Struct, frozen=True):
    order: str
    status: Status


class ExpectAnswer(Struct, frozen=True):
    accepted: bool


class ExpectFlag(Struct, frozen=True):
    name: str
    kind: Violation


class ExpectNoFlags(Struct, frozen=True):
    pass


class ExpectMarket(Struct, frozen=True):
    """A two-sided market with sizes."""

    which: str
    instrument: str
    bid: Level | None
    ask: Level | None


class ExpectPrices(Struct, frozen=True):
    which: str
    instrument: str
    bid: int | None
    ask: int | None


Expectation = (
    ExpectFill
    | ExpectRouted
    | ExpectStatus
    | ExpectAnswer
    | ExpectMarket
    | ExpectPrices
    | ExpectFlag
    | ExpectNoFlags
)
Query = Why | Help | Rules | Standing | StandingOff  # the seat sees to these itself
Action = Command | Control | Wait | Expectation | Query


class Statement(Struct, frozen=True):
    action: Action
    label: str | None = None
