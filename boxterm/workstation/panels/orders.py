"""The user's orders: the open ones, and then the latest that ended."""

from boxterm.plaintext.narration import find_explanation
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, joined, restyled
from boxterm.workstation.page import ListPage
from boxterm.workstation.reference.why import open_explanation
from engine.protocol.prices import limit_text
from engine.protocol.terms import TimeInForce
from engine.view import OrderRecord


class OrdersPage(ListPage[OrderRecord]):
    id = "orders"
    name = "Orders"
    empty = "You have no orders."

    def foot(self) -> Line:
        if not self.has_focus:
            return []
        hints = {"amend": "amend", "cancel": "cancel", "open": "why"}
        return joined(self.hint(action, label) for action, label in hints.items())

    def items(self) -> list[OrderRecord]:
        blotter = self.desk.blotter
        return [*reversed(blotter.orders.values()), *reversed(blotter.finished.values())]

    def key(self, item: OrderRecord) -> object:
        return item.id

    def row(self, item: OrderRecord, width: int) -> Line:
        terms, name = item.terms, self.desk.board.name(item.terms.instrument)
        quantity = item.open if item.status.is_open else terms.quantity
        price = "opening" if terms.at_opening and item.price is None else limit_text(item.price)
        lasts = "" if terms.time_in_force is TimeInForce.DAY else f" {terms.time_in_force}"
        status = [Span(item.status, "own")]
        line = [
            Span(f"{item.id:<{9 if width >= 54 else 7}} ", "dim"),
            Span(f"{f'{terms.side} {quantity} @ {price}{lasts}':<16}", terms.side),
            Span(f" {name}"),
        ]
        filled = f"{item.filled} filled, " if item.filled and item.open and width >= 68 else ""
        status.insert(0, Span(filled, "dim"))
        line = flush(line, status, width)
        return line if item.status.is_open else restyled(line, "dim")

    def open(self) -> None:
        record = self.current()
        if record and (found := find_explanation(self.desk.view, record.id)):
            open_explanation(self.desk, found)
        elif record and record.reason:
            self.desk.say(formatting.reason(record.reason))
