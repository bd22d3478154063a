"""The user's orders: the open ones, and then the latest that ended."""

from boxterm.plaintext.narration import find_explanation
from boxterm.plaintext.reports import price_text
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, flush, joined, restyled, width_of
from boxterm.workstation.page import ListPage
from boxterm.workstation.reference.picture import open_explanation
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
        terms = item.terms
        quantity = item.open if item.status.is_open else terms.quantity
        line = [
            Span(f"{item.id:<{9 if width >= 54 else 7}} ", "dim"),
            Span(f"{f'{terms.side} {quantity} @ {price_text(item)}':<16}", terms.side),
            Span(" "),
        ]
        filled = f"{item.filled} filled, " if item.filled and item.open and width >= 68 else ""
        room = width - width_of(line) - len(filled + item.status) - 1
        line.append(Span(formatting.name_within(self.desk.board, terms.instrument, room)))
        line = flush(line, [Span(filled, "dim"), Span(item.status, "own")], width)
        return line if item.status.is_open else restyled(line, "dim")

    def open(self) -> None:
        record = self.current()
        if record and (found := find_explanation(self.desk.view, record.id)):
            open_explanation(self.desk, found)
        elif record and record.reason:
            self.desk.say(formatting.reason(record.reason))
