"""The duties of an OFP that starts a Solicitation: Sec. 31(b)(iii) and .05."""

from collections.abc import Iterator
from typing import ClassVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.events import Event, Evidence, Flagged
from engine.protocol.terms import Mechanism, Violation
from engine.rulebook import conduct as rules
from engine.surveillance.ledger import Ledger, flag
from engine.view import Board


class SolicitationWatch(Struct):
    concerns: ClassVar[set[type]] = {
        events.Notified,
        events.ParticipantAdded,
        events.AuctionStarted,
    }

    notified: set[str] = field(default_factory=set)
    affiliations: list[events.ParticipantAdded] = field(default_factory=list)

    def review(self, event: Event, ledger: Ledger, board: Board) -> Iterator[Flagged]:
        match event:
            case events.Notified():
                self.notified.add(event.owner)
            case events.ParticipantAdded(affiliate_of=str()):
                self.affiliations.append(event)
            case events.AuctionStarted(mechanism=Mechanism.SOLICITATION):
                yield from self._check(event, ledger)

    def _check(self, auction: events.AuctionStarted, ledger: Ledger) -> Iterator[Flagged]:
        agency = ledger.orders[auction.id].terms
        name, contra = agency.owner, ledger.orders[f"{auction.id}.contra"].terms.owner
        text = f"{name} started {auction.id} with {contra}: {ledger.describe(agency)}."
        start = Evidence(auction.time, text)
        if name not in self.notified:
            yield flag(
                name,
                Violation.NO_NOTICE,
                rules.NOTICE,
                f"{name} used the Solicitation Auction before giving customers written notice.",
                "Give the notice once, before the first Solicitation: notify",
                start,
            )
        if contra in (family := self._family(name)):
            ties = [each for each in self.affiliations if each.name in family]
            yield flag(
                name,
                Violation.AFFILIATED_CONTRA,
                rules.AFFILIATE,
                f"{name} solicited an affiliate, {contra}, for the other side.",
                "Solicit an unrelated firm, or use a Facilitation, which others can share.",
                *(Evidence(t.time, f"{t.name} is an affiliate of {t.affiliate_of}.") for t in ties),
                start,
            )

    def _family(self, name: str) -> set[str | None]:
        """Affiliation goes both ways, and an affiliate's affiliate is one too."""
        family: set[str | None] = {name}
        for _ in self.affiliations:
            for each in self.affiliations:
                if family & (pair := {each.name, each.affiliate_of}):
                    family |= pair
        return family
