"""A connected client: who it is, what it may do, and what is waiting to go to it."""

from collections.abc import Container
from time import monotonic

from msgspec import Struct, field

from engine.protocol import limits
from engine.protocol.commands import (
    ListStrategy,
    PlaceOrder,
    TradingCommand,
)
from engine.protocol.explanations import Reason
from engine.protocol.instruments import Strategy
from engine.protocol.posts import INSTRUCTORS, FromATrainee, Post
from engine.protocol.terms import Role
from engine.protocol.wire import Body, FindContra, Forecast, Reply, SendPost, Watch
from engine.rulebook import book as rules
from engine.view import SeatView

REPLIES_KEPT = 1_000
FORECAST_COST = 10  # in commands, since it copies a market


class Person(Struct):
    """What outlasts a connection."""

    token: str  # its SHA-256
    last_request: int = 0
    replies: dict[int, Reply] = field(default_factory=dict)  # for a request that comes again


class HostedSeat(Struct, eq=False):
    address: bytes
    name: str  # empty for a seat that only watches
    role: Role | None
    instructor: bool
    reveal: bool
    token: str
    person: Person
    label: str = ""  # what the room calls it
    revision: int = 0
    posts: list[Post] = field(default_factory=list)
    number: int = 0  # of the last message sent
    needs_snapshot: bool = True
    needs_clock: bool = False
    pong: int | None = None
    round_trip: float | None = None
    quiet_until: float = 0.0  # a seat that has fallen behind is not tried at every turn
    replies: list[Reply] = field(default_factory=list)
    allowance: float = limits.COMMAND_BURST
    allowance_at: float = field(default_factory=monotonic)

    def tell(self, reply: Reply) -> None:
        self.replies.append(reply)
        del self.replies[:-REPLIES_KEPT]

    def reply(self, reply: Reply) -> None:
        """Tells, and keeps the answer in case the request comes again."""
        self.tell(reply)
        self.person.replies[reply.id] = reply
        if len(self.person.replies) > REPLIES_KEPT:
            del self.person.replies[next(iter(self.person.replies))]

    def forbids(self, body: Body, view: SeatView, people: Container[str]) -> Reason | None:
        text = None
        if not self.instructor:
            text = self._is_flooding(body) or self._oversteps(body, view, people)
        return Reason(rules.SEAT, text) if text else None

    def _is_flooding(self, body: Body) -> str | None:
        now, cost = monotonic(), FORECAST_COST if isinstance(body, Forecast | Watch) else 1
        earned = (now - self.allowance_at) * limits.COMMANDS_A_SECOND
        self.allowance, self.allowance_at = min(limits.COMMAND_BURST, self.allowance + earned), now
        if self.allowance < cost:
            return f"Rate limit: a seat sends at most {limits.COMMANDS_A_SECOND} commands a second."
        self.allowance -= cost
        return None

    def _oversteps(self, body: Body, view: SeatView, people: Container[str]) -> str | None:
        body = body.command if isinstance(body, Forecast) else body
        if isinstance(body, SendPost) and isinstance(body.content, FromATrainee):
            is_own = self.name and body.to == INSTRUCTORS
            return None if is_own else "A trainee's answers go to the instructor alone."
        if isinstance(body, Watch):
            return None
        if not isinstance(body, TradingCommand | FindContra | ListStrategy):
            return "Only the instructor can do that."
        if not self.name:
            return "An observer only watches."
        if isinstance(body, TradingCommand) and body.by != self.name:
            return "A seat can act only as its own participant."
        # Nothing asks the contra, so naming a person would trade for them.
        contra = getattr(body, "contra", None)
        if contra and contra != self.name and contra in people:
            return f"Only the instructor can commit {contra} to a trade; name a simulated contra."
        # It is the solicitor whom surveillance would flag.
        solicitor = body.solicited_by if isinstance(body, PlaceOrder) else None
        if solicitor and solicitor != self.name and solicitor in people:
            return f"Only the instructor can say that {solicitor} solicited an order."
        if isinstance(body, ListStrategy) and _strategies(view) >= limits.MAX_INSTRUMENTS:
            return f"A trainee lists no more once {limits.MAX_INSTRUMENTS:,} strategies are listed."
        return None


def _strategies(view: SeatView) -> int:
    return sum(isinstance(each, Strategy) for each in view.board.instruments.values())
