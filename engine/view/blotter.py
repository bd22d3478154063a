"""One participant's orders, fills and positions."""

from itertools import islice
from typing import ClassVar

from msgspec import Struct, field
from msgspec.structs import replace

from engine.protocol import events
from engine.protocol.events import Filled, OrderAccepted, PrivateEvent
from engine.protocol.explanations import Reason
from engine.protocol.prices import SHARES_PER_CONTRACT
from engine.protocol.terms import Kind, Part, Status
from engine.view.board import keep_last

FILLS_KEPT = 500
FINISHED_ORDERS_KEPT = 200
FLAGS_KEPT = 500
AUCTIONS_KEPT = 50
NET, LEG, FILLED = Part.NET, Part.LEG, Status.FILLED


# A full room keeps a great many of these. None can be in a cycle, so the collector skips them.
class OrderRecord(Struct, gc=False):
    terms: OrderAccepted
    status: Status
    open: int
    price: int | None
    auction: str | None = None
    reason: Reason | None = None
    executions: dict[int, int] = field(default_factory=dict)  # contracts by price
    routed: int = 0
    reference: int | None = None  # the NBBO that the order faced when it was entered

    @property
    def id(self) -> str:
        return self.terms.order

    @property
    def filled(self) -> int:
        return sum(self.executions.values())

    @property
    def improvement(self) -> int | None:
        """In cents: how much better it did than that NBBO."""
        if self.reference is None:
            return None
        saved = sum((self.reference - price) * size for price, size in self.executions.items())
        return self.terms.side.sign * saved * SHARES_PER_CONTRACT


class TicketRecord(Struct):
    terms: events.TicketHeld
    order: str | None = None  # the latest that worked it
    served: bool = False


class Position(Struct, gc=False):
    """An own-account position at average cost. `cost` and `cash` are cents times contracts."""

    quantity: int = 0
    cost: float = 0.0
    cash: int = 0
    is_stock: bool = False  # and so in shares, not contracts

    @property
    def multiplier(self) -> int:
        return 1 if self.is_stock else SHARES_PER_CONTRACT

    def add(self, quantity: int, price: int) -> None:
        """A positive quantity buys."""
        before, after = self.quantity, self.quantity + quantity
        if before * quantity >= 0:
            self.cost += quantity * price
        elif before * after >= 0:
            self.cost = self.cost * after / before
        else:
            self.cost = after * price
        self.quantity = after
        self.cash -= quantity * price

    @property
    def average(self) -> float:
        return self.cost / self.quantity if self.quantity else 0.0

    @property
    def realised(self) -> int:
        """In cents."""
        return round((self.cash + self.cost) * self.multiplier)

    def unrealised(self, mark: float) -> int:
        return round((self.quantity * mark - self.cost) * self.multiplier)


class Tally(Struct):
    """Totals for the whole session, of which the blotter itself keeps only the latest."""

    contracts: int = 0
    improvement: int = 0  # cents, for customers
    responses: int = 0  # the first to each auction
    reaction_time: int = 0  # of those together
    late: int = 0
    flags: int = 0
    tickets: int = 0
    served: int = 0
    banked: int = 0  # the profit of positions that have been reset
    answered: list[str] = field(default_factory=list)
    reactions: list[int] = field(default_factory=list)  # the latest, one by one

    def copy(self) -> "Tally":
        return replace(self)


class Blotter(Struct):
    # The bulk of it. What is put in these is never changed in place, so a shallow copy keeps them.
    HISTORY: ClassVar = ("finished", "fills", "misses", "quality", "flags")

    tally: Tally = field(default_factory=Tally)
    orders: dict[str, OrderRecord] = field(default_factory=dict)
    finished: dict[str, OrderRecord] = field(default_factory=dict)
    fills: list[Filled] = field(default_factory=list)
    misses: list[events.Rejected] = field(default_factory=list)  # responses that came too late
    positions: dict[str, Position] = field(default_factory=dict)
    tickets: dict[str, TicketRecord] = field(default_factory=dict)
    directed: dict[str, events.OrderDirected] = field(default_factory=dict)  # waiting for an answer
    quality: list[events.QualityEarned] = field(default_factory=list)
    flags: list[events.Flagged] = field(default_factory=list)
    notified: bool = False
    shares: dict[str, Position] = field(default_factory=dict)  # by root

    @property
    def holdings(self) -> dict[str, Position]:
        return self.positions | self.shares

    @property
    def unworked_tickets(self) -> int:
        """Among the latest, which are all that a live market keeps."""
        latest = islice(reversed(self.tickets.values()), FINISHED_ORDERS_KEPT)
        return sum(each.order is None for each in latest)

    def find(self, order: str) -> OrderRecord | None:
        return self.orders.get(order) or self.finished.get(order)

    def apply(self, event: PrivateEvent) -> None:
        match event:
            case events.Filled():
                self._fill(event)
            case events.OrderAccepted():
                self._accept(event)
            case events.OrderChanged():
                self._set_status(self.amend(event), event.status)
            case events.Rejected() if event.late_by is not None:
                self.tally.late += 1
                keep_last(self.misses, event, FILLS_KEPT)
            case events.TicketHeld():
                self.tickets[event.id] = TicketRecord(event)
                self.tally.tickets += 1
            case events.TicketDropped():
                self.tickets.pop(event.id, None)
            case events.OrderDirected():
                self.directed[event.window.id] = event
            case events.DirectionEnded():
                del self.directed[event.id]
            case events.QualityEarned():
                keep_last(self.quality, event, AUCTIONS_KEPT)
            case events.Flagged():
                self.tally.flags += 1
                keep_last(self.flags, event, FLAGS_KEPT)
            case events.SharesTraded():
                position = self.shares.setdefault(event.root, Position(is_stock=True))
                position.add(event.side.sign * event.quantity, event.price)
            case events.Notified():
                self.notified = True

    def amend(self, event: events.OrderChanged) -> OrderRecord:
        record = self.orders[event.order]
        record.open, record.price, record.reason = event.quantity, event.price, event.reason
        record.auction, record.status = event.auction or record.auction, event.status
        return record

    def forget_old_orders(self) -> None:
        while len(self.finished) > FINISHED_ORDERS_KEPT:
            del self.finished[next(iter(self.finished))]
        while len(self.tickets) > FINISHED_ORDERS_KEPT:
            del self.tickets[next(iter(self.tickets))]

    def note_reaction(self, auction: str, milliseconds: int) -> None:
        if auction not in self.tally.answered:
            keep_last(self.tally.answered, auction, AUCTIONS_KEPT)
            keep_last(self.tally.reactions, milliseconds, FILLS_KEPT)
            self.tally.responses += 1
            self.tally.reaction_time += milliseconds

    def eligibility(self, auction: str) -> int:
        """For how many contracts the participant is a Quality Market Maker in that PIP."""
        return next((each.quantity for each in self.quality if each.auction == auction), 0)

    def responses_to(self, auction: str) -> list[OrderRecord]:
        return [
            record
            for record in self.orders.values()
            if record.auction == auction and record.terms.kind is Kind.RESPONSE
        ]

    def _accept(self, event: OrderAccepted) -> None:
        record = OrderRecord(event, event.status, event.quantity, event.price, event.auction)
        # A quote side keeps its id, and so its history, when it is quoted anew.
        if earlier := self.finished.pop(event.order, None):
            record.executions = dict(earlier.executions)
        self.orders[event.order] = record
        if ticket := self.tickets.get(event.ticket or ""):
            ticket.order = event.order

    def _fill(self, fill: Filled) -> None:
        keep_last(self.fills, fill, FILLS_KEPT)
        if fill.account.is_own and fill.part is not NET:
            position = self.positions.setdefault(fill.instrument, Position())
            position.add(fill.side.sign * fill.quantity, fill.price)
        record = self.find(fill.order)
        if record is None or fill.part is LEG:
            return
        if fill.order not in self.orders:  # a guarantee whose quote has gone
            record = self.finished[fill.order] = replace(record, executions=dict(record.executions))
        record.executions[fill.price] = record.executions.get(fill.price, 0) + fill.quantity
        self.tally.contracts += fill.quantity
        if (ticket := self.tickets.get(record.terms.ticket or "")) and not ticket.served:
            ticket.served = True
            self.tally.served += 1
        if record.reference is not None and not fill.account.is_own:
            saved = fill.side.sign * (record.reference - fill.price) * fill.quantity
            self.tally.improvement += saved * SHARES_PER_CONTRACT
        record.routed += fill.quantity if fill.venue else 0
        record.open = record.open if fill.open is None else fill.open
        if fill.open == 0:
            self._set_status(record, FILLED)

    def _set_status(self, record: OrderRecord, status: Status) -> None:
        record.status = status
        if not status.is_open:
            self.finished[record.id] = self.orders.pop(record.id)
