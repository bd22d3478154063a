"""Passes each event to each check."""

from msgspec import Struct, field

from engine.protocol.events import Event, OrderChanged
from engine.protocol.terms import Status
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
_CONCERNED = {
    kind: [place for place, kinds in enumerate(_CONCERNS) if kind in kinds]
    for kind in Ledger.concerns.union(*_CONCERNS)
}
RESTING = Status.RESTING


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
        for event in events:
            if type(event) is OrderChanged and event.status is RESTING and not event.reason:
                self.ledger.amend(event)  # most events are new quotes, which no check is about
            elif (places := _CONCERNED.get(type(event))) is not None:
                watches = self.exposure, self.reentry, self.soliciting, self.disclosure
                for place in places:
                    flags += watches[place].review(event, self.ledger, board)
                self.ledger.apply(event)
        return flags
