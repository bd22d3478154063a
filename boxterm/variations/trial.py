"""Plays moves on an empty exchange."""

from boxterm.language.scope import rejected_id
from boxterm.variations.moves import Excerpt, Move, renamed, translate
from engine.core import Core
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation, Reason
from engine.protocol.terms import BUY, SELL


class Trial:
    def __init__(self, excerpt: Excerpt, moves: list[Move], until: int = 0) -> None:
        self.excerpt = excerpt
        self.moves: list[Move] = []  # those that went as they had
        self.ids: dict[str, str] = {}  # the real market's, and what each is here
        self.rejections: dict[str, Reason] = {}
        self.happened: list[list[Event]] = []
        self._market = Core()
        self.view = self._market.view
        self.view.keeps_everything = True
        for move in moves:
            self._try(move)
        self._keep(
            self._market.advance(max(self._market.now, max(excerpt.end, until) - excerpt.start))
        )

    def id_here(self, id: str) -> str:
        return translate(id, self.ids)

    def explanation(self, order: str, like: Explanation) -> Explanation | None:
        """An order may pass through several mechanisms, so `like` says which is meant."""
        found = explanations(self.happened, self.id_here(order))
        same = [each for each in found if each.mechanism is like.mechanism]
        on_time = [each for each in same if each.started == like.started - self.excerpt.start]
        return next(iter(on_time or same or found), None)

    def _try(self, move: Move) -> None:
        time = 0 if move.time is None else move.time - self.excerpt.start
        if time != self._market.now:
            self._keep(self._market.advance(time))
        outcome = self._market.apply(time, renamed(move.command, self.id_here))
        if move.refused == (outcome.rejection.rule.id if outcome.rejection else None):
            self.moves.append(move)
        self._keep(outcome.events)
        if move.subject and outcome.subject:
            self.ids[move.subject] = outcome.subject
        elif move.subject and outcome.rejection:
            self.rejections.setdefault(move.subject, outcome.rejection)
            self.ids.setdefault(move.subject, rejected_id(move.subject))

    def _keep(self, happened: list[Event]) -> None:
        if happened:
            self.happened.append(happened)


def explanations(happened: list[list[Event]], order: str) -> list[Explanation]:
    told = (e.explanation for batch in happened for e in batch if isinstance(e, events.Explained))
    return [each for each in told if each.order == order]


def gist(told: Explanation) -> object:
    """What two runs of one auction must agree on."""
    allocation, facts = told.allocation, told.picture
    return (
        told.mechanism,
        told.price,
        facts and (facts.national(BUY), facts.national(SELL)),
        allocation.outcome.rule.id,
        [(s.rule.id, [(a.owner, a.quantity, a.price) for a in s.awards]) for s in allocation.steps],
        [(x.reason.rule.id, x.interest.owner, x.interest.price) for x in allocation.left_out],
    )
