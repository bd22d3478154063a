"""Lines that are not commands to the market."""

from msgspec import Struct

from engine.protocol.commands import Command, HoldTicket
from engine.protocol.prices import Level
from engine.protocol.terms import Account, Mechanism, Status, Violation
from engine.protocol.times import DAY, OPENING_BELL
from engine.protocol.wire import Control, Rewind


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


class Select(Struct, frozen=True):
    instrument: str


class ShowBook(Struct, frozen=True):
    instrument: str


class ShowChain(Struct, frozen=True):
    """Of that series' underlying and expiry."""

    instrument: str


class ResponseSize(Struct, frozen=True):
    """The most that a key responds for. None is the whole order."""

    most: int | None


class ShowOrders(Struct, frozen=True):
    pass


class ShowPositions(Struct, frozen=True):
    pass


class ShowAuctions(Struct, frozen=True):
    pass


class Save(Struct, frozen=True):
    """With no auction, the last one. The path is exactly as it was typed."""

    auction: str | None = None
    path: str | None = None


class RewindBy(Struct, frozen=True):
    duration: int

    def request(self, now: int) -> Rewind:
        return Rewind(max(0, now - self.duration))


class RewindTo(Struct, frozen=True):
    """Milliseconds since midnight."""

    time_of_day: int

    def request(self, now: int) -> Rewind:
        """The last time that the clock showed this. If it has not yet, the engine says so."""
        first = (self.time_of_day - OPENING_BELL) % DAY
        return Rewind(first + max(0, now - first) // DAY * DAY)


class Vary(Struct, frozen=True):
    """A change to one order of a past auction. What is None stays as it was.

    With `by`, it adds that participant's response to the auction `order`, or to the current one.
    """

    order: str
    quantity: int | None = None
    price: int | None = None
    surrender: int | None = None
    account: Account | None = None
    after: int | None = None  # milliseconds from the broadcast
    auto_match: bool | None = None
    match_limit: int | None = None
    without: bool = False
    by: str | None = None


class VaryOff(Struct, frozen=True):
    pass


class Undo(Struct, frozen=True):
    pass


class Redo(Struct, frozen=True):
    pass


class WriteReport(Struct, frozen=True):
    """With no auction, the last one."""

    auction: str | None = None
    path: str | None = None
    everything: bool = False


class ShowLog(Struct, frozen=True):
    words: str = ""


class Teaching(Struct, frozen=True):
    """A step of a lesson, such as its brief."""

    step: str
    text: str = ""

    @property
    def starts_a_part(self) -> bool:
        return self.step in ("example", "question", "task")


class LoadChain(Struct, frozen=True):
    paths: tuple[str, ...]


class RunScenario(Struct, frozen=True):
    path: str


class Results(Struct, frozen=True):
    path: str | None = None


class Assign(Struct, frozen=True):
    """With no names, to everyone."""

    kind: str
    name: str
    names: tuple[str, ...]


class Ask(Struct, frozen=True):
    pass


class ShowAnswer(Struct, frozen=True):
    pass


class Predict(Struct, frozen=True):
    answer: str


class Round(Struct, frozen=True):
    """With no duration, it ends the running one."""

    duration: int | None
    seed: int | None = None


class TicketForAll(Struct, frozen=True):
    ticket: HoldTicket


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


class ExpectShares(Struct, frozen=True):
    name: str
    quantity: int  # negative for a short position
    root: str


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


class ExpectVaried(Struct, frozen=True):
    expected: ExpectFill | ExpectStatus | ExpectRouted


Expectation = (
    ExpectVaried
    | ExpectFill
    | ExpectRouted
    | ExpectStatus
    | ExpectAnswer
    | ExpectMarket
    | ExpectPrices
    | ExpectFlag
    | ExpectShares
    | ExpectNoFlags
)
Report = ShowBook | ShowChain | ShowOrders | ShowPositions | ShowAuctions
LookUp = Why | Help | Rules | Report
ForAClass = Assign | Ask | ShowAnswer | Predict | Round | TicketForAll | Results
# These need a person, with a recording and a room, so no file can hold them.
ForASeat = (
    RunScenario
    | ForAClass
    | Standing
    | StandingOff
    | ResponseSize
    | Save
    | RewindBy
    | RewindTo
    | WriteReport
    | ShowLog
)
# The seat sees to these itself.
Query = LookUp | ForASeat | Select | LoadChain | Teaching | Vary | VaryOff | Undo | Redo
Action = Command | Control | Wait | Expectation | Query


class Statement(Struct, frozen=True):
    action: Action
    label: str | None = None
