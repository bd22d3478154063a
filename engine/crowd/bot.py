"""What every member of the crowd has: its view, its dice and a way to act later."""

from collections.abc import Callable, Iterable
from heapq import heappop, heappush
from itertools import count
from random import Random

from engine.protocol.commands import Command
from engine.protocol.events import Event
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.terms import Luld, Phase
from engine.view import Blotter, Board, values

Plan = Callable[[], Iterable[Command]]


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


class Bot:
    """A plan looks at the market when its time comes, not when it was made."""

    def __init__(self, name: str, seed: int, agenda: Agenda, board: Board, blotter: Blotter):
        self.name = name
        self.dice = Random(f"{seed}/{name}")
        self.later = agenda.add
        self.board = board
        self.blotter = blotter

    def start(self) -> Iterable[Command]:
        return ()

    def observe(self, event: Event) -> None:
        """Called with each event that this bot may see, once the view includes it."""

    def series(self, root: str | None = None) -> list[Series]:
        return [
            each
            for each in self.board.instruments.values()
            if isinstance(each, Series) and root in (None, each.root)
        ]

    def phase(self, instrument: str) -> Phase:
        return self.board.phase(self.board.instruments[instrument].root)

    def is_calm(self, root: str) -> bool:
        """Whether the stock is in neither a Limit State nor a Straddle State."""
        return self.board.luld.get(root, Luld.NORMAL) is Luld.NORMAL

    def value(self, instrument: str) -> float | None:
        return values.value(self.board, instrument)

    def market_around(
        self, series: Series, value: float, half_width: float, sizes: tuple[int, ...]
    ) -> tuple[Level | None, Level]:
        """Cheap options are quoted more tightly."""
        half_width *= min(1.0, 0.4 + value / 250)
        bid = series.tick.floor(max(0, round(value - half_width)))
        ask = series.tick.ceiling(max(bid + 1, round(value + half_width)))
        return (
            Level(self.dice.choice(sizes), bid) if bid else None,
            Level(self.dice.choice(sizes), ask),
        )
