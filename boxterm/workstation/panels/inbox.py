"""The OFP's inbox: customers' tickets, and the ways that the chosen one could go."""

from functools import partial

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, justify, restyled, width_of, wrap
from boxterm.workstation.page import ListPage
from boxterm.workstation.registry import perform
from boxterm.workstation.state import tickets
from engine.protocol.prices import limit_text
from engine.protocol.terms import Role
from engine.view.blotter import TicketRecord


class InboxPage(ListPage[TicketRecord]):
    id = "inbox"
    empty = "No customer has sent an order. Write one with: ticket buy 100 @ 2.05"

    _waiting: tuple[str, ...] = ()  # as they were when last listed

    @property
    def name(self) -> str:  # type: ignore[override]
        count = len(tickets.waiting(self.desk))
        return f"Inbox {count}" if count else "Inbox"

    @property
    def offered(self) -> bool:
        return self.desk.connection.role is Role.OFP

    def foot(self) -> Line:
        if self.has_focus:
            return self.hint("dismiss", "dismiss")
        return self.hint("show-desk", "work a ticket") if tickets.waiting(self.desk) else []

    def items(self) -> list[TicketRecord]:
        held = list(self.desk.blotter.tickets.values())
        waiting = [each for each in held if tickets.is_waiting(self.desk, each)]
        ids = tuple(each.terms.id for each in waiting)
        self._move_on(ids)
        return waiting + [each for each in reversed(held) if each.terms.id not in ids]

    def _move_on(self, waiting: tuple[str, ...]) -> None:
        """Once the chosen ticket is worked or dismissed, the cursor goes to the next that waits."""
        before, self._waiting = self._waiting, waiting
        if self._chosen in before and self._chosen not in waiting:
            later = before[before.index(self._chosen) :]
            self._chosen = next((id for id in later if id in waiting), None)

    def key(self, item: TicketRecord) -> object:
        return item.terms.id

    def visible(self, width: int) -> tuple[list[Line], int]:
        ticket = self.current() if self.has_focus else None
        if ticket is None or not tickets.is_waiting(self.desk, ticket):
            return super().visible(width)
        ways, rows = wrap(self._ways(ticket), width), self.rows
        self.rows -= len(ways)
        lines, below = super().visible(width)
        lines += [[]] * (self.rows - len(lines))
        self.rows = rows
        return lines + ways, below

    def row(self, item: TicketRecord, width: int) -> Line:
        terms, order = item.terms, self.desk.blotter.find(item.order or "")
        line = [
            Span(f"{terms.id:<4}", "dim"),
            Span(f"{f'{terms.side} {terms.quantity} @ {limit_text(terms.price)}':<18}", terms.side),
        ]
        room = width - width_of(line) - len(" 10s")
        line.append(Span(formatting.name_within(self.desk.board, terms.instrument, room)))
        if tickets.is_waiting(self.desk, item):
            age = (self.desk.connection.now - terms.time) // 1000
            return justify(line, [Span("cancelled" if order else f"{age}s", "alert")], width)
        result = tickets.result(self.desk, order) if order else []
        status = [Span(order.status if order else "", "dim")]
        line = restyled(line, "dim")
        for choice in (result, result[1:2], status):
            if choice and (fitted := justify(line, choice, width)) != line:
                return fitted
        return line

    def open(self) -> None:
        """Enter takes the first way that is open, the auctions before the book."""
        ticket = self.current()
        if ticket and tickets.is_waiting(self.desk, ticket):
            ways = ("cross", "solicit", "facilitate", "pip")
            way = next((w for w in ways if not tickets.obstacle(self.desk, ticket.terms, w)), None)
            perform(self.desk, way or "order")
        elif ticket and (order := self.desk.blotter.find(ticket.order or "")):
            self.desk.say(
                [Span(f"{order.id} is {order.status}. "), *tickets.result(self.desk, order)]
            )

    def _ways(self, ticket: TicketRecord) -> Line:
        line: Line = []
        for action, label in tickets.MECHANISMS.items():
            text, style = f"[{self.desk.keymap.key(action)}]\u00a0{label}  ", "accent"
            if tickets.obstacle(self.desk, ticket.terms, action):
                text, style = f"✗\u00a0{label}  ", "dim"
            line.append(Span(text, style, partial(perform, self.desk, action)))
        return line
