"""Cancelling a Facilitation to get away from a better price: Sec. 31 .01."""

from collections.abc import Iterator
from typing import ClassVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.events import Event, Evidence, Flagged, OrderAccepted
from engine.protocol.limits import SOON
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import Kind, Mechanism, Violation
from engine.rulebook import block
from engine.rulebook import conduct as rules
from engine.surveillance.ledger import Ledger, flag
from engine.view import Board


class Cancellation(Struct, frozen=True):
    agency: OrderAccepted
    cancelled: int
    better: int
    evidence: Evidence


class ReentryWatch(Struct):
    concerns: ClassVar[set[type]] = {events.OrderChanged, OrderAccepted, events.AuctionStarted}

    cancellations: list[Cancellation] = field(default_factory=list, name="dodges")  # as stored

    def review(self, event: Event, ledger: Ledger, board: Board) -> Iterator[Flagged]:
        if not (self.cancellations or type(event) is events.OrderChanged):
            return
        match event:
            case events.OrderChanged():
                if event.reason and event.reason.rule.id == block.FACILITATION_CANCEL.id:
                    agency = ledger.orders[event.order].terms
                    if agency.kind is Kind.AGENCY:
                        self._note(agency, event.time, ledger, board)
            case events.OrderAccepted():
                self.cancellations = [
                    each
                    for each in self.cancellations
                    if event.time - each.cancelled <= SOON and not _tries_for_it(event, each)
                ]
            case events.AuctionStarted(mechanism=Mechanism.FACILITATION):
                yield from self._check(ledger.orders[event.id].terms, ledger, board)

    def _note(self, agency: OrderAccepted, time: int, ledger: Ledger, board: Board) -> None:
        if found := _better_price(agency, ledger, board):
            level, where, since = found
            evidence = Evidence(since, f"A better price, {level}, was {where}.")
            self.cancellations.append(Cancellation(agency, time, level.price, evidence))

    def _check(self, again: OrderAccepted, ledger: Ledger, board: Board) -> Iterator[Flagged]:
        same = [
            d
            for d in self.cancellations
            if _is_alike(again, d.agency) and again.price == d.agency.price
        ]
        self.cancellations = [each for each in self.cancellations if each not in same]
        if not same or _better_price(again, ledger, board):  # it is still there to be had
            return
        cancellation, first = same[-1], same[-1].agency
        yield flag(
            again.owner,
            Violation.CANCEL_AND_REENTER,
            rules.REENTRY,
            f"{again.owner} cancelled a Facilitation while {dollars(cancellation.better)} was to "
            f"be had, and came back at {dollars(again.price)} once it had gone.",
            "Let the auction run, or after cancelling send the customer's order for the better "
            "price before you facilitate again.",
            Evidence(first.time, f"{first.owner} started {first.order}: {ledger.describe(first)}."),
            cancellation.evidence,
            Evidence(cancellation.cancelled, f"{first.owner} cancelled {first.order}."),
            Evidence(again.time, f"The better price had gone, and {again.order} started the same."),
        )


def _better_price(
    agency: OrderAccepted, ledger: Ledger, board: Board
) -> tuple[Level, str, int] | None:
    """The best that was to be had, where it was, and since when."""
    side, book = agency.side, board.books[agency.instrument]
    found = [(level, "on the book", book.time) for level in [book.best(side.opposite)] if level]
    for live in board.auctions.values():
        shown = live.broadcast
        facing = (shown.instrument, shown.side) == (agency.instrument, side.opposite)
        if facing and shown.mechanism is Mechanism.EXPOSURE:
            found.append((Level(live.quantity, shown.price), "exposed on the book", shown.time))
    for order in ledger.orders.values():
        price = order.price or 0
        # .03 ignores a response outside the NBBO.
        counts = (book.national_bid or 0) <= price <= (book.national_ask or price)
        if counts and order.terms.kind is Kind.RESPONSE and order.terms.auction == agency.order:
            found.append((Level(order.open, price), "among the responses", order.since))
    better = (each for each in found if side.prefers(each[0].price, agency.price or 0))
    return min(better, key=lambda each: side.sign * each[0].price, default=None)


def _is_alike(one: OrderAccepted, other: OrderAccepted) -> bool:
    return (one.owner, one.instrument, one.side) == (other.owner, other.instrument, other.side)


def _tries_for_it(order: OrderAccepted, cancellation: Cancellation) -> bool:
    """An order for the customer that reaches the better price, or an auction that improves."""
    if not _is_alike(order, cancellation.agency) or order.account.is_own:
        return False
    if order.kind is Kind.AGENCY:
        return order.side.prefers(order.price or 0, cancellation.agency.price or 0)
    return order.price is None or order.side.reaches(order.price, cancellation.better)
