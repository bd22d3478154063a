"""What every member of the crowd has: its view, its random numbers and a way to act later."""

from collections.abc import Callable, Iterable
from heapq import heappop, heappush
from itertools import count
from random import Random

from msgspec import Struct

from engine.crowd.chain import Chain
from engine.crowd.presets import PACES
from engine.crowd.spacing import Spacing
from engine.protocol.commands import Command
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import Event
from engine.protocol.terms import Luld, Mechanism, Phase, Role, Side
from engine.view import Blotter, Board, values

Plan = Callable[[], Iterable[Command]]

CHEAPEST = 10  # cents; hardly anyone trades a series that is worth less


def block_sizes(mechanism: Mechanism, *multiples: float) -> list[int]:
    """So many times the least that the mechanism takes."""
    return [round(mechanism.traits.least_size * each) for each in multiples]


class Agenda:
    """Plans in the order of their exchange time."""

    def __init__(self, now: int) -> None:
        self.now = now
        self._plans: list[tuple[int, int, Plan]] = []
        self._order = count()

    def add(self, delay: float, plan: Plan) -> None:
        heappush(self._plans, (self.now + round(delay), next(self._order), plan))

    def next_due(self) -> int | None:
        return self._plans[0][0] if self._plans else None

    def pop(self) -> Plan:
        return heappop(self._plans)[2]


class Shared:
    """What the crowd has in common."""

    def __init__(
        self,
        seed: int,
        now: int,
        settings: CrowdSettings,
        board: Board,
        blotter_of: Callable[[str], Blotter],
    ) -> None:
        self.seed, self.board, self.blotter_of = seed, board, blotter_of
        self.pace, self.flows = PACES[settings.preset], frozenset(settings.mechanisms)
        self.agenda, self.chain, self.spacing = Agenda(now), Chain(board), Spacing()
        self.members: set[str] = set()

    def people(self, role: Role) -> list[str]:
        return [
            name
            for name, each in self.board.participants.items()
            if each.role is role and name not in self.members
        ]


class Touch(Struct, frozen=True):
    """An instrument's value, and its NBBO or cNBBO."""

    id: str
    value: float
    bid: int
    ask: int

    def near(self, side: Side) -> int:
        return self.bid if side is Side.BUY else self.ask

    def far(self, side: Side) -> int:
        return self.near(side.opposite)


class Bot:
    """A plan looks at the market when its time comes, not when it was made."""

    watches: tuple[type[Event], ...] = ()

    def __init__(self, name: str, shared: Shared) -> None:
        self.name, self.shared = name, shared
        self.random = Random(f"{shared.seed}/{name}")
        self.later = shared.agenda.add
        self.board, self.chain = shared.board, shared.chain

    @property
    def now(self) -> int:
        return self.shared.agenda.now

    @property
    def blotter(self) -> Blotter:
        return self.shared.blotter_of(self.name)

    def start(self) -> Iterable[Command]:
        return ()

    def observe(self, event: Event) -> None:
        """Called with each event that this bot watches and may see, once the view includes it."""

    def phase(self, instrument: str) -> Phase:
        return self.board.phase(self.board.instruments[instrument].root)

    def is_calm(self, root: str) -> bool:
        """Whether the stock is in neither a Limit State nor a Straddle State."""
        return self.board.luld.get(root, Luld.NORMAL) is Luld.NORMAL

    def value(self, instrument: str) -> float | None:
        return values.value(self.board, instrument)

    def in_auction(self) -> set[str]:
        """A strategy has one book, whichever way round it is written."""
        running = self.board.auctions.values()
        return {each.broadcast.instrument.removesuffix(".reversed") for each in running}

    def touch(self, instrument: str) -> Touch | None:
        book, value = self.board.books[instrument], self.value(instrument)
        bid, ask = book.national_bid, book.national_ask
        if value is None or bid is None or ask is None or bid >= ask:
            return None
        return Touch(instrument, value, bid, ask)

    def pick(
        self,
        suits: Callable[[str], bool] = lambda _: True,
        phases: tuple[Phase, ...] = (Phase.OPEN,),
    ) -> Touch | None:
        """A series with a two-sided market and no auction."""
        busy = self.in_auction()
        rows = [
            row
            for root in self.chain.roots()
            if self.board.phase(root) in phases
            for row in self.chain.rows(root)
            if row.id not in busy and suits(row.id)
        ]
        rows = [row for row in rows if (row.value or 0) >= CHEAPEST] or rows
        weights = [row.flow for row in rows]
        while rows:
            (index,) = self.random.choices(range(len(rows)), weights)
            if touch := self.touch(rows[index].id):
                return touch
            del rows[index], weights[index]
        return None
