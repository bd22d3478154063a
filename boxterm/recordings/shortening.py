"""Drops every move that a saved auction can do without, but keeps the market around it."""

from boxterm.variations.moves import Excerpt, Move
from boxterm.variations.trial import Trial, explanations, gist
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.terms import Violation

MOST_COMMANDS_TRIED = 30_000  # a few seconds; after that, a longer file is the better bargain


def shortest(excerpt: Excerpt, moves: list[Move]) -> Trial | None:
    """None if even all of the moves do not bring the auction about as it was recorded."""
    best = Trial(excerpt, moves)
    wanted = _results(best)
    if wanted[1:] != _facts(excerpt.happened, excerpt.orders):
        return None
    size, tried = len(moves), 0
    while True:
        size, before = max(1, min(size, len(best.moves)) // 2), len(best.moves)
        # From the end, so that a participant or a series is tried after whatever needs it.
        stop = before
        while stop > 0 and tried < MOST_COMMANDS_TRIED:
            start = max(0, stop - size)
            kept = [move for move in best.moves[start:stop] if _is_kept(excerpt, move)]
            if len(kept) < stop - start:
                fewer = best.moves[:start] + kept + best.moves[stop:]
                tried += len(fewer)
                if _results(trial := Trial(excerpt, fewer)) == wanted:
                    best = trial
            stop = start
        if size == 1 and len(best.moves) == before:
            return best


def flags(happened: list[list[Event]], orders: list[str]) -> list[tuple[str, Violation]]:
    """Those raised on the orders' owners, by something that one of the orders did."""
    found = set()
    for batch in happened:
        if raised := [(e.owner, e.kind) for e in batch if isinstance(e, events.Flagged)]:
            owners = {getattr(e, "owner", None) for e in batch if getattr(e, "order", "") in orders}
            found |= {(owner, kind) for owner, kind in raised if owner in owners}
    return sorted(found)


def _is_kept(excerpt: Excerpt, move: Move) -> bool:
    """The book and the away market, which a variation may come to need, and each rejection."""
    return move.instrument in excerpt.near or move.refused is not None


def _results(trial: Trial) -> list[object]:
    kept = [move for move in trial.moves if _is_kept(trial.excerpt, move)]
    return [kept, *_facts(trial.happened, [*map(trial.id_here, trial.excerpt.orders)])]


def _facts(happened: list[list[Event]], orders: list[str]) -> list[object]:
    """What must stay as it was: each order's life, the steps and their awards, and the flags."""
    lives: dict[str, list[object]] = {id: [] for id in orders}
    for batch in happened:
        for e in batch:
            if isinstance(e, events.Filled) and e.order in lives:
                lives[e.order].append((e.quantity, e.price, e.venue))
            elif isinstance(e, events.OrderAccepted | events.OrderChanged) and e.order in lives:
                lives[e.order].append((e.status, e.quantity, e.price))
    told = [gist(each) for order in orders[:1] for each in explanations(happened, order)]
    return [*lives.values(), *told, flags(happened, orders)]
