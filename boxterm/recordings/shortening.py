"""Tries moves on an empty exchange, and drops every one that the auction can do without."""

from collections.abc import Callable

from msgspec.structs import replace

from boxterm.recordings.excerpts import Excerpt, Move
from engine.core import Core
from engine.protocol import commands as c
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation
from engine.protocol.terms import BUY, SELL, Violation

MOST_COMMANDS_TRIED = 30_000  # a few seconds; after that, a longer file is the better bargain

_NAMING = ("instrument", "order", "auction", "ticket")


class Trial:
    def __init__(self, excerpt: Excerpt, moves: list[Move]) -> None:
        self.excerpt = excerpt
        self.moves: list[Move] = []  # those that went as they had
        self.ids: dict[str, str] = {}  # the recording's, and what each is here
        self.happened: list[list[Event]] = []
        self._market = Core()
        for move in moves:
            self._try(move)
        self._keep(self._market.advance(excerpt.end - excerpt.start))

    def id_here(self, id: str) -> str:
        return translate(id, self.ids)

    def facts(self) -> list[object]:
        """First the rejected responses, which are worth keeping but had no effect."""
        refused = [move.refused for move in self.moves if move.refused]
        return [refused, *_facts(self.happened, [*map(self.id_here, self.excerpt.orders)])]

    def _try(self, move: Move) -> None:
        time = 0 if move.time is None else move.time - self.excerpt.start
        self._keep(self._market.advance(time))
        outcome = self._market.apply(time, renamed(move.command, self.id_here))
        if move.refused == (outcome.rejection.rule.id if outcome.rejection else None):
            self.moves.append(move)
        self._keep(outcome.events)
        if move.subject and outcome.subject:
            self.ids[move.subject] = outcome.subject

    def _keep(self, happened: list[Event]) -> None:
        if happened:
            self.happened.append(happened)


def shortest(excerpt: Excerpt, moves: list[Move]) -> Trial | None:
    """None if even all of the moves do not bring the auction about as it was recorded."""
    best = Trial(excerpt, moves)
    wanted = best.facts()
    if wanted[1:] != _facts(excerpt.happened, excerpt.orders):
        return None
    size, tried = len(moves), 0
    while True:
        size, before = max(1, min(size, len(best.moves)) // 2), len(best.moves)
        # From the end, so that a participant or a series is tried after whatever needs it.
        stop = before
        while stop > 0 and tried < MOST_COMMANDS_TRIED:
            start = max(0, stop - size)
            fewer = best.moves[:start] + best.moves[stop:]
            tried += len(fewer)
            if (trial := Trial(excerpt, fewer)).facts() == wanted:
                best = trial
            stop = start
        if size == 1 and len(best.moves) == before:
            return best


def translate(id: str, names: dict[str, str]) -> str:
    """`a7.contra` follows `a7`. What has no name becomes an id that nothing has."""
    head, dot, part = id.partition(".")
    return names.get(id) or names.get(head, "?") + dot + part


def renamed(command: c.Command, rename: Callable[[str], str]) -> c.Command:
    if isinstance(command, c.ListStrategy):
        return c.ListStrategy(tuple(replace(x, series=rename(x.series)) for x in command.legs))
    changes = {field: rename(id) for field in _NAMING if (id := getattr(command, field, None))}
    return replace(command, **changes) if changes else command


def explanations(happened: list[list[Event]], order: str) -> list[Explanation]:
    told = (e.explanation for batch in happened for e in batch if isinstance(e, events.Explained))
    return [each for each in told if each.order == order]


def flags(happened: list[list[Event]], orders: list[str]) -> list[tuple[str, Violation]]:
    """Those raised on the orders' owners, by something that one of the orders did."""
    found = set()
    for batch in happened:
        if raised := [(e.owner, e.kind) for e in batch if isinstance(e, events.Flagged)]:
            owners = {getattr(e, "owner", None) for e in batch if getattr(e, "order", "") in orders}
            found |= {(owner, kind) for owner, kind in raised if owner in owners}
    return sorted(found)


def _facts(happened: list[list[Event]], orders: list[str]) -> list[object]:
    """What must stay as it was: each order's life, the steps and their awards, and the flags."""
    lives: dict[str, list[object]] = {id: [] for id in orders}
    for batch in happened:
        for e in batch:
            if isinstance(e, events.Filled) and e.order in lives:
                lives[e.order].append((e.quantity, e.price, e.venue))
            elif isinstance(e, events.OrderAccepted | events.OrderChanged) and e.order in lives:
                lives[e.order].append((e.status, e.quantity, e.price))
    told = map(_gist, explanations(happened, orders[0]))
    return [*lives.values(), *told, flags(happened, orders)]


def _gist(told: Explanation) -> object:
    allocation, picture = told.allocation, told.picture
    return (
        told.mechanism,
        told.price,
        picture and (picture.national(BUY), picture.national(SELL)),
        allocation.outcome.rule.id,
        [(s.rule.id, [(a.owner, a.quantity, a.price) for a in s.awards]) for s in allocation.steps],
        [(x.reason.rule.id, x.interest.owner, x.interest.price) for x in allocation.left_out],
    )
