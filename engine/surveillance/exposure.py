"""Trading with an order that you represent before the market has had its second: Sec. 17."""

from collections.abc import Iterator
from typing import ClassVar

from msgspec import Struct

from engine.protocol.events import Event, Evidence, Filled, Flagged, Traded
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Kind, Mechanism, Status, Violation
from engine.rulebook import conduct as rules
from engine.surveillance.ledger import OFF_THE_BOOK, Ledger, Watched, flag
from engine.view import Board


class ExposureWatch(Struct):
    concerns: ClassVar[set[type]] = {Filled}

    last_pair: tuple[int, str, str] | None = None  # so that a strategy's legs make one flag

    def review(self, event: Event, ledger: Ledger, board: Board) -> Iterator[Flagged]:
        sides = ledger.both_sides(event) if isinstance(event, Filled) else []
        if sides and ledger.trade:
            pair = event.time, sides[0][0].terms.order, sides[0][1].terms.order
            if pair != self.last_pair:
                self.last_pair = pair
                for agency, other in sides:
                    yield from _check(ledger.trade, agency, other, ledger)


def _check(trade: Traded, agency: Watched, other: Watched, ledger: Ledger) -> Iterator[Flagged]:
    if agency.terms.account.is_own:
        return
    agent, whose = agency.terms.owner, f"The {agency.terms.account}'s order"
    in_auction = agency.status is Status.IN_AUCTION and agency.terms.kind is not Kind.RESPONSE
    shown = 0 if agency.status in OFF_THE_BOOK else trade.time - agency.since
    if shown >= ONE_SECOND:  # .02(i) and .03(i)
        return
    excused = in_auction and trade.mechanism is not Mechanism.SOLICITATION  # .03(iii) and (iv)
    if other.terms.owner == agent and other.terms.account.is_own and not excused:
        ticket = ledger.tickets.get(agency.terms.ticket or "")
        lead = (ticket.time if ticket else agency.terms.time) - other.since
        if lead < ONE_SECOND or other.status in OFF_THE_BOOK:  # .03(ii)
            how = f"had been on the book for {shown} ms"
            how = "was in a Solicitation, which is no exception" if in_auction else how
            yield flag(
                agent,
                Violation.UNEXPOSED_PRINCIPAL,
                rules.PRINCIPAL,
                f"{agent} traded as principal with an order held as agent. {whose} {how}, and "
                "the firm's own was not there a second before it came in.",
                "Leave the customer's order on the book for a full second first, have your own "
                "there a full second before you receive it, or use a PIP or a Facilitation.",
                *([ledger.receipt(ticket)] if ticket else []),
                *_timeline(trade, agency, other, ledger),
            )
    if other.terms.solicited_by == agent and not in_auction:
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
