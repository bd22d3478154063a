"""Tells a FIX session what has happened to its orders, once each, and what is broadcast."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from msgspec import Struct, json

from boxterm.fix import codec, orders
from boxterm.fix.dictionary import FIX42
from boxterm.fix.session import IOI, FixSession
from boxterm.fix.store import Store
from engine.protocol import events
from engine.protocol.instruments import Instrument, Series
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Kind, Mechanism, Part, Side, Status
from engine.view import Blotter, SeatView

T = TypeVar("T")
Field = tuple[int, object]

NEW, PARTLY_FILLED, FILLED, CANCELLED, REPLACED, REJECTED, RESTATED, TRADE = "012458DF"
_LEG_REPORTS = {Part.LEG: "2", Part.NET: "3"}


class Reported(Struct):
    """An order as the client has been told of it."""

    id: str
    entered: int
    client_id: str
    instrument: str
    side: Side
    quantity: int
    price: int | None
    auction: str | None = None
    filled: int = 0
    paid: int = 0
    cancelled: bool = False
    former_id: str = ""  # while an amendment or a cancellation is being reported

    @property
    def leaves(self) -> int:
        return 0 if self.cancelled else max(0, self.quantity - self.filled)

    @property
    def status(self) -> str:
        if self.cancelled:
            return CANCELLED
        return FILLED if not self.leaves else PARTLY_FILLED if self.filled else NEW


class Reporter:
    def __init__(self, session: FixSession, store: Store) -> None:
        self._session, self._store, self._name = session, store, session.state.name
        self.view = SeatView()
        self.client_ids: dict[str, str] = {}  # for the orders that the last command made

    def find(self, id: str) -> Reported | None:
        record = self._store.order(self._name, id)
        return json.decode(record, type=Reported) if record else None

    def keep(self, order: Reported) -> None:
        self._store.keep_order(self._name, order.id, json.encode(order))

    def tell(self, event: events.Event) -> None:
        if isinstance(event, events.OrderAccepted):
            self._accepted(event)
        elif isinstance(event, events.Filled):
            self._filled(event)
        elif isinstance(event, events.OrderChanged) and (order := self.find(event.order)):
            self._changed(order, event.status, event.quantity, event.reason)

    def reconcile(self, blotter: Blotter) -> None:
        """From a snapshot: whatever happened while the gateway was away from the engine."""
        records = [*blotter.finished.values(), *blotter.orders.values()]
        for record in records:
            known = self.find(record.id)
            if known is None or known.entered != record.terms.time:
                self._accepted(record.terms)
        for fill in blotter.fills:
            self._filled(fill)
        for record in records:
            if order := self.find(record.id):
                self._changed(order, record.status, record.open, record.reason)

    def broadcast(self, event: events.AuctionStarted, seconds_left: float) -> None:
        terms, mechanism = self.view.board.instruments[event.instrument], event.mechanism
        deadline = datetime.now(UTC) + timedelta(seconds=seconds_left)
        body: list[Field] = [(23, event.id), (28, "N"), *self._naming(terms)]
        body += [(54, _code(orders.SIDES, event.side)), (27, event.quantity)]
        body += [(44, dollars(event.price)), (62, codec.timestamp(deadline))]
        body += [(204, _code(orders.ACCOUNTS, event.account)), (58, mechanism.noun)]
        body.append(
            (9383, _code(orders.AUCTIONS, Mechanism.PIP if mechanism.is_pip else mechanism))
        )
        if not isinstance(terms, Series):
            body.append((555, len(terms.legs)))
            for leg in terms.legs:
                side = _code(orders.SIDES, BUY if leg.ratio > 0 else SELL)
                body += [(600, leg.series.id), (623, abs(leg.ratio)), (624, side)]
        self._session.send(IOI, body)

    def report(self, order: Reported, kind: str, *more: Field) -> None:
        is_old = self._session.state.version == FIX42
        status = REPLACED if is_old and kind == REPLACED and not order.filled else order.status
        average = f"{order.paid / order.filled / 100:.6f}".rstrip("0") if order.filled else "0"
        average += "0" * average.endswith(".")
        terms = self.view.board.instruments.get(order.instrument)
        body: list[Field] = [(11, order.client_id), (41, order.former_id), (23, order.auction)]
        body += self._naming(terms) if terms else [(55, order.instrument)]
        body += [(54, _code(orders.SIDES, order.side)), (38, order.quantity)]
        body += [(44, None if order.price is None else dollars(order.price))]
        body += [(151, order.leaves), (14, order.filled), (6, average), *more]
        self.execution(order.id, order.status if is_old and kind == TRADE else kind, status, body)
        order.former_id = ""

    def execution(self, id: str, kind: str, status: str, body: list[Field]) -> None:
        state = self._session.state
        state.executions += 1
        head = (37, id), (17, f"{state.name}-{state.executions}"), (150, kind), (39, status)
        new = 20, "0" if state.version == FIX42 else None
        self._session.send("8", [*head, new, *body, (60, codec.timestamp())])

    def _accepted(self, event: events.OrderAccepted) -> None:
        earlier, id = self.find(event.order), event.order
        client_id = self.client_ids.get(id, "")
        if event.kind is Kind.QUOTE and earlier and not client_id:
            client_id = earlier.client_id
        terms = event.instrument, event.side, event.quantity, event.price
        auction = event.auction if event.kind is Kind.RESPONSE else None
        order = Reported(id, event.time, client_id, *terms, auction)
        self.report(order, NEW)
        self.keep(order)

    def _filled(self, fill: events.Filled) -> None:
        key = f"fill {fill.order} {fill.time} {fill.trade} {fill.part} {fill.instrument}"
        order = self.find(fill.order)
        if order is None or self._store.noted(self._name, key) is not None:
            return
        self._store.note(self._name, key)
        shown = order
        if fill.part is Part.LEG:  # the order's own totals stay those of its net fills
            shown = json.decode(json.encode(order), type=Reported)
            shown.instrument, shown.side, shown.price = fill.instrument, fill.side, None
        else:
            order.filled += fill.quantity
            order.paid += fill.quantity * fill.price
            self.keep(order)
        last = (32, fill.quantity), (31, dollars(fill.price)), (30, fill.venue)
        self.report(shown, TRADE, *last, (442, _LEG_REPORTS.get(fill.part)), (58, self._why(fill)))

    def _changed(self, order: Reported, status: Status, open: int, reason: object) -> None:
        if status in (Status.CANCELLED, Status.RETURNED) and order.leaves:
            order.cancelled = True
            self.report(order, CANCELLED, (58, reason))
        elif status.is_open and open != order.leaves:
            order.quantity, order.cancelled = order.filled + open, False
            self.report(order, RESTATED, (58, reason))
        else:
            return
        self.keep(order)

    def _why(self, fill: events.Filled) -> str | None:
        """The step of the allocation that gave this fill, as far as the seat may see it."""
        told = [each.explanation for each in self.view.explained[::-1] if each.time == fill.time]
        steps = [
            step for each in told if fill.order in each.orders for step in each.allocation.steps
        ]
        wanted = fill.order, fill.price
        own = [step for step in steps if any((a.order, a.price) == wanted for a in step.awards)]
        alike = [
            step
            for step in own or steps
            if any((a.quantity, a.price) == (fill.quantity, fill.price) for a in step.awards)
        ]
        return next((f"{step.text} [{step.rule}]" for step in alike or own), None)

    def _naming(self, terms: Instrument) -> list[Field]:
        if not isinstance(terms, Series):
            return [(55, terms.root), (167, "MLEG")]
        expiry: list[Field] = [(200, f"{terms.expiry:%Y%m}"), (541, f"{terms.expiry:%Y%m%d}")]
        if self._session.state.version == FIX42:
            expiry[1] = 205, terms.expiry.day
        right = 201, _code(orders.RIGHTS, terms.right)
        return [(55, terms.root), (167, "OPT"), *expiry, right, (202, terms.strike_text)]


def _code(meanings: Mapping[str, T], meaning: T) -> str | None:
    return next((code for code, each in meanings.items() if each is meaning), None)
