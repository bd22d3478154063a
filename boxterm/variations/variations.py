"""The variations that a user or a file has made, and which auction a `vary` line is about."""

from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from boxterm.language.directives import Vary
from boxterm.language.scope import LiveScope, was_rejected
from boxterm.variations.changing import CannotVary
from boxterm.variations.moves import Excerpt, Move
from engine.protocol.commands import Command
from engine.protocol.explanations import Explanation
from engine.view import Board, SeatView

if TYPE_CHECKING:  # these bring the whole market, which no start should wait for
    from boxterm.variations.variation import Original, Variation

# A recording no longer than this is run again from its start, and a longer one from a moment before
# the auction.
MOST_ENTRIES_REPEATED = 300

Attempts = Iterator[tuple[Excerpt, list[Move]]]
History = list[tuple[int, Command]]


class Variations:
    def __init__(self) -> None:
        self.made: dict[str, Variation] = {}  # by auction, the latest last

    @property
    def latest(self) -> "Variation | None":
        return next(reversed(self.made.values()), None)

    def of(self, told: Explanation | None) -> "Variation | None":
        return self.made.get(told.id) if told else None

    def subject(
        self, change: Vary, view: SeatView, shown: Explanation | None = None
    ) -> Explanation:
        """The auction that has the order, or else the one that is being varied or looked at."""
        ended = [each.explanation for each in reversed(view.explained) if each.public]
        at_hand = [each for each in (self.latest and self.latest.told, shown) if each in ended]
        record, id = view.order(change.order), change.order
        if id in view.board.auctions or (record and record.auction in view.board.auctions):
            raise CannotVary("That auction is still running. It can be varied once it has ended.")
        if self.latest and id in self.latest.changes:
            return self.latest.told
        candidates = [each for each in (*at_hand, *ended) if each]
        tests: list[Callable[[Explanation], object]] = [
            lambda each: id == each.id or (record and record.auction == each.id),
            lambda each: id in each.orders,
            lambda each: record and record.terms.instrument == each.instrument,
            lambda each: each.mechanism.traits.is_auction or each in at_hand,
            lambda each: True,
        ]
        for test in tests:
            if found := next(filter(test, candidates), None):
                return found
        raise CannotVary("No auction has ended yet, so there is nothing to vary.")

    def on(self, original: "Original") -> "Variation":
        """With the changes made to that auction so far."""
        from boxterm.variations.variation import Variation

        earlier = self.of(original.told)
        if earlier and earlier.original is original:
            return earlier
        return Variation(original, earlier.changes if earlier else None)

    def make(self, original: "Original", change: Vary, label: str | None, scope: LiveScope) -> None:
        earlier = self.on(original)
        id = earlier.next_added if change.by else earlier.id_of(change.order, scope)
        if was_rejected(id):
            raise CannotVary("That was rejected, and had nothing to do with this auction.")
        earlier.check_is_known(id)
        variation = earlier.with_change(replace(change, order=id))
        others = {id: each for id, each in self.made.items() if id != original.told.id}
        self.made = others | {original.told.id: variation}
        if change.by:
            scope.imagined.add(id)
            scope.order_labels.update({label: id} if label else {})

    def keep_what_happened(self, view: SeatView) -> None:
        """After a rewind, which gives the ids of later auctions out again."""
        ended = [each.explanation for each in view.explained]
        self.made = {id: each for id, each in self.made.items() if each.told in ended}


def original(
    told: Explanation,
    source: Path | History | None,
    board: Board,
    now: int,
    known: Collection[str] | None = None,
) -> "Original":
    """From a recording, from every command so far, or else from the public facts. It takes a while.

    Raises CannotVary, or RecordingError.
    """
    from boxterm.variations.variation import Original

    for excerpt, moves in _attempts(told, source, board, now):
        if (found := Original(told, excerpt, moves, known)).is_faithful:
            return found
    if source is None:
        raise CannotVary("What this seat can see of that auction is not enough to run it again.")
    raise CannotVary(
        f"Today's rules do not give {told.mechanism.noun} {told.id} its recorded result."
    )


def _attempts(told: Explanation, source: Path | History | None, board: Board, now: int) -> Attempts:
    from boxterm.variations import excerpts, public_facts
    from engine.recording import Recording

    if isinstance(source, Path):
        with Recording(source) as recording:
            if len(recording) <= MOST_ENTRIES_REPEATED:
                given = [
                    (e.time, e.command) for e in recording.entries() if e.command and e.time <= now
                ]
                yield from _attempts(told, given, board, now)
            for auction in recording.auctions():
                if auction.id == told.id and auction.last is not None:
                    for lead_in in excerpts.lead_ins(auction.time):
                        excerpt = excerpts.cut(recording, auction, lead_in)
                        yield from ((excerpt, excerpt.nearby_moves()), (excerpt, excerpt.moves))
    elif (
        found := excerpts.whole(source, told.id, now)
        if source
        else public_facts.excerpt(told, board)
    ):
        yield found, found.moves
