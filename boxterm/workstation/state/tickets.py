"""What an OFP may do with a customer's ticket, and how it turned out."""

from boxterm.workstation.drawing.spans import Line, Span, money
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import TicketHeld
from engine.protocol.prices import dollars
from engine.protocol.terms import Account, Kind, Mechanism, Phase, Status
from engine.rulebook import block
from engine.view import OrderRecord
from engine.view.blotter import TicketRecord

# The actions that work a ticket.
MECHANISMS = {
    "order": "book",
    "pip": "pip",
    "facilitate": "facilitate",
    "solicit": "solicit",
    "cross": "cross",
    "direct": "direct",
}


def is_waiting(desk: Desk, ticket: TicketRecord) -> bool:
    """Never entered, or entered and cancelled with nothing done."""
    order = desk.blotter.find(ticket.order or "")
    return ticket.order is None or bool(
        order and order.status is Status.CANCELLED and not order.filled
    )


def waiting(desk: Desk) -> list[TicketHeld]:
    return [each.terms for each in desk.blotter.tickets.values() if is_waiting(desk, each)]


def counterpart(desk: Desk, ticket: TicketHeld) -> TicketHeld | None:
    """Another customer's ticket that could be the other side of a cross."""
    for other in waiting(desk):
        alike = (other.instrument, other.quantity) == (ticket.instrument, ticket.quantity)
        if alike and other.side is not ticket.side:
            limits = ticket.price, other.price
            if limits[0] is None or limits[1] is None or ticket.side.reaches(limits[0], limits[1]):
                return other
    return None


def obstacle(desk: Desk, ticket: TicketHeld, action: str) -> str | None:
    """Why the ticket cannot go that way. The exchange has the last word."""
    board, quantity = desk.board, ticket.quantity
    root = board.instruments[ticket.instrument].root
    phase, best = board.phase(root), board.books[ticket.instrument].national(ticket.side.opposite)
    if phase is not Phase.OPEN and (action, phase) != ("order", Phase.PRE_OPEN):
        return f"{root} is {phase.adjective} (7070, 7080)."
    if action == "facilitate" and quantity < (least := Mechanism.FACILITATION.traits.least_size):
        paragraph = block.FACILITATION_SIZE.paragraph
        return f"A Facilitation needs {least} contracts, and this is {quantity} ({paragraph})."
    if action == "solicit" and quantity < (least := Mechanism.SOLICITATION.traits.least_size):
        paragraph = block.SOLICITATION_SIZE.paragraph
        return f"A Solicitation needs {least}, and this is {quantity} ({paragraph})."
    if action == "cross":
        return _obstacle_to_a_cross(desk, ticket)
    limit = ticket.price
    if action == "pip" and limit is not None:
        noun = ticket.side.opposite.noun
        if best is None or not ticket.side.reaches(limit, best):
            market = (
                f"there is no {noun}" if best is None else f"the best {noun} is {dollars(best)}"
            )
            return f"{dollars(limit)} is not marketable: {market} (7150(f))."
    return None


def _obstacle_to_a_cross(desk: Desk, ticket: TicketHeld) -> str | None:
    other = counterpart(desk, ticket)
    if other is None:
        wish = f"{ticket.side.opposite} {ticket.quantity}"
        return f"No other customer wants to {wish} here (7110(c)(5))."
    for each in (ticket, other):
        best = desk.board.books[ticket.instrument].national(each.side)
        if each.price is not None and best is not None and not each.side.reaches(each.price, best):
            return (
                f"{each.id}'s limit of {dollars(each.price)} is behind the best {each.side.noun} "
                f"of {dollars(best)}, and a cross must be within the NBBO (7110(c)(5))."
            )
    return None


def result(desk: Desk, order: OrderRecord) -> Line:
    """The customer's price improvement, and the share that the OFP kept."""
    if order.terms.account is not Account.CUSTOMER or not order.filled:
        return []
    line: Line = []
    if order.improvement is not None and order.improvement < 0:
        than = f" against {dollars(order.reference)}, the best price for a smaller size"
        line = [money(order.improvement), Span(than, "dim")]
    elif order.improvement is not None:
        line = [Span("price improvement ", "dim"), money(order.improvement)]
    if order.terms.kind is Kind.AGENCY and (contra := desk.blotter.find(f"{order.id}.contra")):
        kept = contra.filled * 100 // order.filled
        line += [Span(", kept " if line else "you kept ", "dim"), Span(f"{kept}%", "own bold")]
    return line
