"""The customers of every OFP that is not one of the crowd. They know only their own tickets."""

from collections.abc import Iterator
from functools import partial

from engine.crowd.bot import Bot, Shared, Touch, block_sizes
from engine.crowd.spacing import AFTER_A_PERSON, AFTER_THE_CROWD
from engine.protocol.commands import Command, HoldTicket
from engine.protocol.crowd import Flow
from engine.protocol.events import Event, ParticipantAdded
from engine.protocol.terms import BUY, SELL, Kind, Mechanism, Role, Side

FIRST_TICKET = (1200, 2500)  # milliseconds
BETWEEN_TICKETS = (10_000, 20_000)
LOOK_AGAIN = 500
MOST_UNWORKED = 5
FEW_SERIES = 4  # a long pause in each would shut the crowd out

# Each kind of ticket, with the mechanism without which there would be no point in it.
ROUND = (
    ("marketable", None),
    ("block", Flow.FACILITATION),
    ("large", Flow.SOLICITATION),
    ("market", None),
    ("pair", Flow.CROSS),
    ("passive", None),
    ("block", Flow.FACILITATION),
    ("marketable", Flow.PIP),
)
BLOCKS = {
    "block": block_sizes(Mechanism.FACILITATION, 1, 1.5, 2, 3, 5),
    "large": block_sizes(Mechanism.SOLICITATION, 1, 1, 1.2, 1.5, 2),
}


class Customers(Bot):
    watches = (ParticipantAdded,)

    def __init__(self, name: str, shared: Shared) -> None:
        super().__init__(name, shared)
        self._kinds = [kind for kind, flow in ROUND if flow is None or flow in shared.flows]
        self._rounds: dict[str, list[str]] = {}

    def start(self) -> tuple[()]:
        for broker in self.shared.people(Role.OFP):
            if broker not in self._rounds:
                self._rounds[broker] = self._kinds[::-1]
                self.later(self.random.uniform(*FIRST_TICKET), partial(self._call, broker))
        return ()

    def observe(self, event: Event) -> None:
        self.start()

    def _call(self, broker: str) -> Iterator[Command]:
        tickets = self._next_tickets(broker)
        pause = self.random.uniform(*BETWEEN_TICKETS) if tickets else LOOK_AGAIN
        self.later(pause, partial(self._call, broker))
        room = AFTER_A_PERSON if len(self.board.instruments) > FEW_SERIES else AFTER_THE_CROWD
        for ticket in tickets:
            self.shared.spacing.stay_out(ticket.instrument, self.now + room)
            yield ticket

    def _next_tickets(self, broker: str) -> list[HoldTicket]:
        room = MOST_UNWORKED - self._unworked(broker)
        if room < 1 or (touch := self.pick()) is None:
            return []
        waiting = self._rounds[broker]
        waiting += [] if waiting else self.random.sample(self._kinds, len(self._kinds))
        side = self.random.choice((BUY, SELL))
        kind = "marketable" if waiting[-1] == "pair" and room < 2 else waiting[-1]
        if (terms := self._terms(kind, touch, side)) is None:
            return []
        waiting.pop()
        sides = (side, side.opposite) if kind == "pair" else (side,)
        return [HoldTicket(broker, touch.id, each, *terms) for each in sides]

    def _unworked(self, broker: str) -> int:
        """A Customer Cross names one ticket of a pair, and works both."""
        blotter = self.shared.blotter_of(broker)
        crossed = {
            ticket.terms.time
            for ticket in blotter.tickets.values()
            if ticket.order
            and ((order := blotter.find(ticket.order)) is None or order.terms.kind is Kind.CROSS)
        }
        return sum(
            ticket.order is None and ticket.terms.time not in crossed
            for ticket in blotter.tickets.values()
        )

    def _terms(self, kind: str, touch: Touch, side: Side) -> tuple[int, int | None] | None:
        """A quantity and a limit. Limits leave a little room, since a ticket waits for a person."""
        series = self.board.instruments[touch.id]
        small = self.random.choice((5, 10, 10, 20, 30, 40))
        if kind == "market" and self.is_calm(series.root):
            return small, None
        if kind == "pair":
            price = series.tick.floor(round(touch.value))
            return (small, price) if touch.bid < price < touch.ask else None
        if kind == "passive":
            price = series.tick.behind(side, touch.near(side))
            return (small, price) if price else None
        through = touch.far(side) + side.sign * self.random.choice((2, 3, 5))
        price = max(series.tick.at(0), series.tick.behind(side.opposite, max(1, through)))
        return self.random.choice(BLOCKS.get(kind, [small])), price
