"""What all the checks need to know: the open orders, the tickets and the participants."""

from typing import ClassVar

from msgspec import Struct, field

from engine.protocol import events
from engine.protocol.events import Event, Evidence, Flagged, OrderAccepted, TicketHeld
from engine.protocol.explanations import Citation, Reason
from engine.protocol.prices import limit_text
from engine.protocol.terms import Part, Status, Violation

TICKETS_KEPT = 5_000
OFF_THE_BOOK = (Status.HELD, Status.IN_AUCTION)
NET = Part.NET


class Watched(Struct):
    terms: OrderAccepted
    status: Status
    open: int
    price: int | None
    since: int  # when it came to the book at its present price and size
    arrival: int  # orders that came in the same millisecond still came in turn


class Ledger(Struct):
    concerns: ClassVar[set[type]] = {
        events.OrderChanged,
        OrderAccepted,
        events.Traded,
        events.Filled,
        TicketHeld,
        events.Listed,
    }

    names: dict[str, str] = field(default_factory=dict)
    roots: dict[str, str] = field(default_factory=dict)
    orders: dict[str, Watched] = field(default_factory=dict)
    tickets: dict[str, TicketHeld] = field(default_factory=dict)
    arrivals: int = 0
    trade: events.Traded | None = None  # the latest, whose two fills follow it
    first_side: Watched | None = None  # the order that has had its fill of that trade

    def apply(self, event: Event) -> None:
        match event:
            case events.OrderAccepted():
                self.arrivals += 1
                self.orders[event.order] = Watched(
                    event, event.status, event.quantity, event.price, event.time, self.arrivals
                )
            case events.Traded():
                self.trade, self.first_side = event, None
            case events.Filled():
                if event.part is not NET:
                    self.first_side = self.orders.get(event.order)
                if event.open == 0:
                    del self.orders[event.order]
                elif event.open:
                    self.orders[event.order].open = event.open
            case events.OrderChanged():
                self.amend(event)
            case events.TicketHeld():
                self.tickets[event.id] = event
                if len(self.tickets) > TICKETS_KEPT:
                    del self.tickets[next(iter(self.tickets))]
            case events.Listed():
                self.names[event.id] = event.instrument.name
                self.roots[event.id] = event.instrument.root

    def amend(self, event: events.OrderChanged) -> None:
        order, status = self.orders[event.order], event.status
        if not status.is_open:
            del self.orders[event.order]
            return
        released = status is not order.status and order.status in OFF_THE_BOOK
        if released or event.price != order.price or event.quantity > order.open:
            self.arrivals += 1
            order.since, order.arrival = event.time, self.arrivals
        order.status, order.open, order.price = status, event.quantity, event.price

    def both_sides(self, fill: events.Filled) -> list[tuple[Watched, Watched]]:
        """At a trade's second fill, its two orders, each way round."""
        one, other = self.first_side, self.orders.get(fill.order)
        return [(one, other), (other, one)] if one and other and fill.part is not NET else []

    def describe(self, terms: OrderAccepted | TicketHeld) -> str:
        name = self.names[terms.instrument]
        return f"{terms.side} {terms.quantity} {name} @ {limit_text(terms.price)}"

    def receipt(self, ticket: TicketHeld) -> Evidence:
        text = f"{ticket.owner} received ticket {ticket.id}: {self.describe(ticket)}."
        return Evidence(ticket.time, text)


def flag(
    owner: str, kind: Violation, rule: Citation, text: str, allowed: str, *evidence: Evidence
) -> Flagged:
    timeline = tuple(sorted(evidence, key=lambda each: each.time))
    return Flagged(timeline[-1].time, owner, kind, Reason(rule, text), timeline, allowed)
