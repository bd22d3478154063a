"""Passes each event to each check."""

from collections.abc import Callable
from functools import cache

from msgspec import Struct, field

from engine.protocol.events import Event
from engine.surveillance.disclosure import DisclosureWatch
from engine.surveillance.exposure import ExposureWatch
from engine.surveillance.ledger import Ledger
from engine.surveillance.reentry import ReentryWatch
from engine.surveillance.soliciting import SolicitationWatch
from engine.view import Board

_CONCERNS = (  # in the order of `watches` below
    ExposureWatch.concerns,
    ReentryWatch.concerns,
    SolicitationWatch.concerns,
    DisclosureWatch.concerns,
)


class Surveillance(Struct):
    ledger: Ledger = field(default_factory=Ledger)
    exposure: ExposureWatch = field(default_factory=ExposureWatch)
    reentry: ReentryWatch = field(default_factory=ReentryWatch)
    soliciting: SolicitationWatch = field(default_factory=SolicitationWatch)
    disclosure: DisclosureWatch = field(default_factory=DisclosureWatch)

    def review(self, events: list[Event], board: Board) -> list[Event]:
        """The flags that these events earn.

        A check sees the ledger as it was before each event, and the board as before them all.
        """
        flags: list[Event] = []
        watches = self.exposure, self.reentry, self.soliciting, self.disclosure
        for event in events:
            for place in _concerned(type(event)):
                flags += watches[place].review(event, self.ledger, board)
            self.ledger.apply(event)
        return flags


_concerned: Callable[[type], list[int]] = cache(
    lambda kind: [place for place, kinds in enumerate(_CONCERNS) if kind in kinds]
)
