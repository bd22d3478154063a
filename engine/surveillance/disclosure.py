"""A ticket's terms, used or told too soon: Sec. 17 .04, Ch. III Sec. 4(f)."""

from collections.abc import Iterator
from typing import ClassVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.events import Event, Evidence, Flagged, OrderAccepted, TicketHeld, Told
from engine.protocol.limits import SOON
from engine.protocol.terms import BUY, Kind, Status, Violation
from engine.rulebook import conduct as rules
from engine.surveillance.ledger import TICKETS_KEPT, Ledger, flag
from engine.view import Board

# Not a quote, nor the contra side that an auction needs for some other customer's order.
HEDGES = (Kind.ORDER, Kind.AGENCY, Kind.RESPONSE)
IN_AUCTION = Status.IN_AUCTION


class Secret(Struct):
    ticket: TicketHeld
    told: list[Told] = field(default_factory=list)
    hedges: dict[str, Evidence] = field(default_factory=dict)  # each participant's latest
    solicited: list[str] = field(default_factory=list)  # whose orders wait for it on the book
    is_out: bool = False

    def is_known_to(self, name: str) -> bool:
        return name == self.ticket.owner or any(each.owner == name for each in self.told)


class DisclosureWatch(Struct):
    concerns: ClassVar[set[type]] = {
        TicketHeld,
        events.TicketDropped,
        Told,
        OrderAccepted,
        events.AuctionStarted,
        events.OrderChanged,
        events.Filled,
        events.SharesTraded,
    }

    secrets: dict[str, Secret] = field(default_factory=dict)

    def review(self, event: Event, ledger: Ledger, board: Board) -> Iterator[Flagged]:
        if not (self.secrets or type(event) is TicketHeld):
            return
        match event:
            case events.OrderChanged():
                if event.status is IN_AUCTION:  # a UPIP, or a Directed Order's PIP
                    terms = ledger.orders[event.order].terms
                    yield from self._entered(terms, event.time, ledger, True)
            case events.Filled():
                for agency, other in ledger.both_sides(event):
                    if agency.terms.ticket and other.terms.solicited_by == agency.terms.owner:
                        yield from self._entered(agency.terms, event.time, ledger, True)
            case events.SharesTraded():
                self._note_shares(event, ledger)
            case events.TicketHeld():
                self.secrets[event.id] = Secret(event)
                if len(self.secrets) > TICKETS_KEPT:
                    del self.secrets[next(iter(self.secrets))]
            case events.TicketDropped():
                self.secrets.pop(event.id, None)
            case events.Told() if secret := self.secrets.get(event.ticket.id):
                secret.told += [] if secret.is_out else [event]
            case events.OrderAccepted(ticket=str(), kind=Kind.ORDER | Kind.CROSS):
                yield from self._entered(event, event.time, ledger, event.kind is Kind.CROSS)
            case events.OrderAccepted() if event.kind in HEDGES and event.account.is_own:
                self._note_hedge(event, ledger)
            case events.AuctionStarted() if event.id in ledger.orders:
                yield from self._entered(ledger.orders[event.id].terms, event.time, ledger, True)

    def _note_hedge(self, order: OrderAccepted, ledger: Ledger) -> None:
        for secret in self.secrets.values():
            is_itself = order.ticket == secret.ticket.id
            if secret.is_out or is_itself or not secret.is_known_to(order.owner):
                continue
            if _is_solicited_for(order, secret.ticket):
                secret.solicited.append(order.owner)
            elif ledger.roots[secret.ticket.instrument] == ledger.roots[order.instrument]:
                text = f"{order.owner} entered an own-account order: {ledger.describe(order)}."
                secret.hedges[order.owner] = Evidence(order.time, text)

    def _note_shares(self, trade: events.SharesTraded, ledger: Ledger) -> None:
        name, verb = trade.owner, "bought" if trade.side is BUY else "sold"
        for secret in self.secrets.values():
            is_its_stock = ledger.roots[secret.ticket.instrument] == trade.root
            if is_its_stock and not secret.is_out and secret.is_known_to(name):
                text = f"{name} {verb} {trade.quantity:,} shares of {trade.root}."
                secret.hedges[name] = Evidence(trade.time, text)

    def _entered(
        self, order: OrderAccepted, time: int, ledger: Ledger, is_crossed: bool
    ) -> Iterator[Flagged]:
        """With `is_crossed`, it goes to an auction or a cross, or meets a solicited order."""
        secret = self.secrets.get(order.ticket or "")
        if secret is None:
            return
        ticket = secret.ticket
        entry = Evidence(order.time, f"{ticket.owner} entered the ticket, as {order.order}.")
        later = [Evidence(time, f"{order.order} met its contra side.")] if time > order.time else []
        contra = ledger.orders.get(f"{order.order}.contra")
        insiders = ticket.owner, contra.terms.owner if contra else None, *secret.solicited
        leaks = [] if secret.is_out else [t for t in secret.told if t.owner not in insiders]
        secret.is_out = True
        if leaks:
            names = ", ".join(dict.fromkeys(each.owner for each in leaks))
            yield flag(
                ticket.owner,
                Violation.PRE_DISCLOSURE,
                rules.DISCLOSURE,
                f"The terms of {ticket.id} reached {names} before they reached the market.",
                "Tell nobody but the party that you solicit for the other side. Everyone else "
                "learns of the order from BOX.",
                ledger.receipt(ticket),
                *map(_telling, leaks),
                entry,
            )
        while is_crossed and secret.hedges:
            name, hedge = secret.hedges.popitem()
            if time - hedge.time <= SOON:
                yield flag(
                    name,
                    Violation.ANTICIPATORY_HEDGE,
                    rules.HEDGING,
                    f"{name} knew of {ticket.id}, and traded as principal in the same underlying "
                    f"{(order.time - hedge.time) / 1000:g} s before the market did.",
                    "Hedge once the order has been broadcast or booked, not before.",
                    ledger.receipt(ticket),
                    *(_telling(each) for each in secret.told if each.owner == name),
                    hedge,
                    entry,
                    *later,
                )


def _telling(told: Told) -> Evidence:
    return Evidence(told.time, f"{told.by} told {told.owner} its terms.")


def _is_solicited_for(order: OrderAccepted, ticket: TicketHeld) -> bool:
    """The solicited order is the other side of the trade, and not a hedge of it."""
    wanted = ticket.owner, ticket.instrument, ticket.side.opposite
    return (order.solicited_by, order.instrument, order.side) == wanted
