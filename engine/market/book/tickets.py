"""An OFP's dealings with its customers: their tickets, and the notice that it owes them."""

from collections import Counter

from engine.market.book import checks
from engine.market.book.order_book import Listing
from engine.market.book.state import Refusal, State
from engine.protocol.commands import HoldTicket, Notify, Tell
from engine.protocol.events import Notified, TicketDropped, TicketHeld, Told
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
        del tickets[next(id for id, each in tickets.items() if each.owner == owner)]


def drop(state: State, owner: str, id: str) -> str:
    del state.tickets[own_ticket(state, owner, id).id]
    state.events.append(TicketDropped(state.now, owner, id))
    return id


def own_ticket(state: State, owner: str, id: str) -> TicketHeld:
    ticket = state.tickets.get(id)
    if ticket is None or ticket.owner != owner:
        raise Refusal(rules.TICKET, f"{id} is not a ticket held by {owner}.")
    return ticket


def check(state: State, owner: str, id: str | None, listing: Listing, side: Side | None) -> None:
    """That an order which says it works a ticket could. A cross is on either side."""
    if id is None:
        return
    ticket = own_ticket(state, owner, id)
    if ticket.instrument != listing.id or side not in (None, ticket.side):
        name = state.listing(ticket.instrument).name
        raise Refusal(rules.TICKET, f"Ticket {id} is to {ticket.side} {name}.")


def tell(state: State, command: Tell) -> None:
    state.participant(command.name)
    ticket = own_ticket(state, command.by, command.ticket)
    state.events.append(Told(state.now, command.name, command.by, ticket))


def notify(state: State, command: Notify) -> None:
    state.participant(command.by)
    state.events.append(Notified(state.now, command.by))
