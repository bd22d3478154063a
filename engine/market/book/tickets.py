"""An OFP's dealings with its customers: their tickets, and the notice that it owes them."""

from collections import Counter

from engine.market.book import checks
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import Refusal, State, TicketUse
from engine.protocol.commands import (
    Cross,
    Facilitate,
    HoldTicket,
    Notify,
    PlaceOrder,
    Solicit,
    StartPip,
    Tell,
)
from engine.protocol.events import Notified, TicketDropped, TicketHeld, Told
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Side
from engine.rulebook import book as rules

TICKETS_KEPT = 5_000


def hold(state: State, command: HoldTicket) -> str:
    state.participant(command.by)
    listing = state.listing(command.instrument)
    checks.size(command.quantity)
    if command.price is not None:
        checks.auction_price(listing, command.price)
    terms = listing.id, command.side, command.quantity, command.price
    ticket = TicketHeld(state.now, command.by, state.new_id("t"), *terms)
    keep(state, ticket)
    state.events.append(ticket)
    return ticket.id


def keep(state: State, ticket: TicketHeld) -> None:
    tickets = state.tickets
    tickets[ticket.id] = ticket
    if len(tickets) > TICKETS_KEPT:
        # The oldest of whoever has most goes, so that nobody can push another's ticket out.
        [(owner, _)] = Counter(each.owner for each in tickets.values()).most_common(1)
        forget(state, next(id for id, each in tickets.items() if each.owner == owner))


def forget(state: State, id: str) -> None:
    state.tickets.pop(id, None)
    state.ticket_uses.pop(id, None)


def drop(state: State, owner: str, id: str) -> str:
    forget(state, own_ticket(state, owner, id).id)
    state.events.append(TicketDropped(state.now, owner, id))
    return id


def own_ticket(state: State, owner: str, id: str) -> TicketHeld:
    ticket = state.tickets.get(id)
    if ticket is None or ticket.owner != owner:
        raise Refusal(rules.TICKET, f"{id} is not a ticket held by {owner}.")
    return ticket


def check(
    state: State,
    command: PlaceOrder | Cross | Facilitate | Solicit | StartPip,
    listing: Listing,
    side: Side | None,
) -> None:
    """That an order which says it works a ticket could. A cross is on either side."""
    if command.ticket is None:
        return
    ticket = own_ticket(state, command.by, command.ticket)
    if ticket.instrument != listing.id or side not in (None, ticket.side):
        name = state.listing(ticket.instrument).name
        raise Refusal(rules.TICKET, f"Ticket {ticket.id} is to {ticket.side} {name}.")
    _check_terms(state, ticket, command.quantity, command.price)


def check_amendment(state: State, order: Order, quantity: int, price: int | None) -> None:
    if ticket := state.tickets.get(order.ticket or ""):
        _check_terms(state, ticket, quantity, price, order.open)


def left_of(state: State, ticket: TicketHeld) -> int:
    """What has not traded, and is not in an open order either."""
    use = state.ticket_uses.get(ticket.id, TicketUse())
    working = sum(state.orders[id].open for id in use.orders if id in state.orders)
    return max(0, ticket.quantity - use.filled - working)


def _check_terms(
    state: State, ticket: TicketHeld, quantity: int, price: int | None, replaced: int = 0
) -> None:
    limit = ticket.price
    if limit is not None and (price is None or not ticket.side.reaches(limit, price)):
        raise Refusal(
            rules.TICKET_LIMIT,
            f"The customer of ticket {ticket.id} will {ticket.side} at {dollars(limit)} or better, "
            f"not at {limit_text(price)}.",
        )
    if quantity > (left := left_of(state, ticket) + replaced):
        raise Refusal(
            rules.TICKET,
            f"Ticket {ticket.id} has {left or 'none'} of its {ticket.quantity} left, "
            f"so it cannot be worked for {quantity}.",
        )


def tell(state: State, command: Tell) -> None:
    state.participant(command.name)
    ticket = own_ticket(state, command.by, command.ticket)
    state.events.append(Told(state.now, command.name, command.by, ticket))


def notify(state: State, command: Notify) -> None:
    state.participant(command.by)
    state.events.append(Notified(state.now, command.by))
