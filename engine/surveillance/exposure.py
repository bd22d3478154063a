"""Trading with an order that you represent before the market has had its second: Sec. 17."""

from collections.abc import Iterator
from typing import ClassVar

from msgspec import Struct
from msgspec.structs import replace

from engine.protocol.events import Event, Evidence, Filled, Flagged, Traded
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Mechanism, Part, Violation
from engine.rulebook import conduct as rules
from engine.surveillance.ledger import OFF_THE_BOOK, Ledger, Watched, flag

ON_THE_BOOK = (Mechanism.BOOK, Mechanism.EXPOSURE, Mechanism.COMPLEX)


class ExposureWatch(Struct):
    concerns: ClassVar[set[type]] = {Traded, Filled}

    trade: Traded | None = None
    first_side: Watched | None = None
    last_pair: tuple[int, str, str] | None = None  # so that a strategy's legs make one flag

    def review(self, event: Event, ledger: Ledger) -> Iterator[Flagged]:
        """A trade's two fills follow its print."""
        if isinstance(event, Traded):
            self.trade, self.first_side = event if event.mechanism in ON_THE_BOOK else None, None
        elif isinstance(event, Filled) and self.trade and event.part is not Part.NET:
            one, other = self.first_side, ledger.orders[event.order]
            if other.status in OFF_THE_BOOK:  # it trades in the moment of its release
                other = replace(other, since=event.time, arrival=ledger.arrivals + 1)
            self.first_side = other
            if one and (pair := (event.time, one.terms.order, event.order)) != self.last_pair:
                self.last_pair = pair
                yield from _check(self.trade, one, other, ledger)
                yield from _check(self.trade, other, one, ledger)


def _check(trade: Traded, agency: Watched, other: Watched, ledger: Ledger) -> Iterator[Flagged]:
    agent = agency.terms.owner
    if agency.terms.account.is_own:
        return
    shown = trade.time - agency.since
    if other.terms.owner == agent and other.terms.account.is_own:
        ticket = ledger.tickets.get(agency.terms.ticket or "")
        if agency.arrival < other.arrival:
            lead, text = shown, f"the {agency.terms.account}'s order had been shown for {shown} ms"
        else:
            lead = (ticket.time if ticket else agency.terms.time) - other.since
            when = f"only {lead} ms before" if lead >= 0 else "after"
            text = f"the firm's order went on the book {when} the {agency.terms.account}'s came in"
        if lead < ONE_SECOND:
            yield flag(
                agent,
                Violation.UNEXPOSED_PRINCIPAL,
                rules.PRINCIPAL,
                f"{agent} traded as principal with an order held as agent, and {text}.",
                "Leave the customer's order on the book for a full second first, have your own "
                "there a full second before you receive it, or use a PIP or a Facilitation.",
                *([ledger.receipt(ticket)] if ticket else []),
                *_timeline(trade, agency, other, ledger),
            )
    if other.terms.solicited_by == agent and shown < ONE_SECOND:
        yield flag(
            agent,
            Violation.UNEXPOSED_SOLICITED,
            rules.SOLICITED,
            f"An order that {agent} solicited traded with one held as agent, which had been "
            f"on the book for {shown} ms.",
            "Show the customer's order on the book for a full second before the solicited order "
            "comes, or use a Solicitation or a PIP.",
            *_timeline(trade, agency, other, ledger),
        )


def _timeline(trade: Traded, agency: Watched, other: Watched, ledger: Ledger) -> Iterator[Evidence]:
    for order in sorted((agency, other), key=lambda each: each.arrival):
        terms = order.terms
        solicited = f", solicited by {terms.solicited_by}" if terms.solicited_by else ""
        yield Evidence(
            terms.time,
            f"{terms.owner} entered {terms.order} for a {terms.account}{solicited}: {terms.side} "
            f"{ledger.names[terms.instrument]} @ {limit_text(terms.price)}.",
        )
        if (order.since, order.price) != (terms.time, terms.price):
            text = f"{terms.order} comes to the book @ {limit_text(order.price)}."
            yield Evidence(order.since, text)
    yield Evidence(trade.time, f"They traded {trade.quantity} @ {dollars(trade.price)}.")
