"""Entering, amending and cancelling."""

from collections.abc import Callable
from functools import partial

from boxterm.session.answers import Unavailable
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.forms import prefilled
from boxterm.workstation.forms.form import Form
from boxterm.workstation.panels.inbox import InboxPage
from boxterm.workstation.panels.orders import OrdersPage
from boxterm.workstation.panels.room import RoomPage
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state import tickets
from boxterm.workstation.state.desk import Desk
from engine.protocol.commands import Cancel, CancelAll
from engine.protocol.events import TicketHeld
from engine.protocol.prices import dollars
from engine.protocol.terms import Role
from engine.view import OrderRecord


def _open_form(name: str, blank: Callable[[Desk, TicketHeld | None], Form], desk: Desk) -> None:
    """In the inbox, the form is for the chosen ticket."""
    ticket = _chosen_ticket(desk)
    if ticket:
        if obstacle := tickets.obstacle(desk, ticket, name):
            raise Unavailable(obstacle)
        desk.session.select(ticket.instrument)
    blank(desk, ticket).show()


def _chosen_ticket(desk: Desk) -> TicketHeld | None:
    page = desk.panels.focused
    record = page.current() if isinstance(page, InboxPage) else None
    return record.terms if record and tickets.is_waiting(desk, record) else None


_FORMS: tuple[tuple[str, str, Callable[[Desk, TicketHeld | None], Form]], ...] = (
    ("facilitate", "Start a Facilitation", prefilled.facilitation),
    ("solicit", "Start a Solicitation", prefilled.solicitation),
    ("pip", "Start a Price Improvement Period", prefilled.pip),
    ("cross", "Cross two customers' orders", prefilled.cross),
    ("order", "Enter an order for the book", prefilled.order),
    ("direct", "Direct an order to a market maker", partial(prefilled.order, directed=True)),
)
for _name, _summary, _blank in _FORMS:
    action(_name, Topic.TRADING, _summary)(partial(_open_form, _name, _blank))


@action("show-desk", Topic.TRADING, "Go to your inbox, or your quoting desk", "desk")
def show_desk(desk: Desk) -> None:
    desk.panels.show("inbox" if desk.connection.role is Role.OFP else "standing")


@action("dismiss", Topic.TRADING, "Dismiss the ticket chosen in the inbox")
def dismiss(desk: Desk) -> None:
    ticket = _chosen_ticket(desk)
    if ticket is None:
        raise Unavailable("Choose a waiting ticket in the inbox first.")
    desk.session.submit(Cancel(desk.name, ticket.id))


@action("amend", Topic.TRADING, "Amend the order chosen under Orders")
def amend(desk: Desk) -> None:
    record = _chosen_order(desk)
    price = "" if record.price is None else f" @ {dollars(record.price)}"
    desk.typing = CommandBar(desk, f"amend {record.id} {record.open}{price}")


@action("cancel", Topic.TRADING, "Cancel your auction, or the chosen order")
def cancel(desk: Desk) -> None:
    if isinstance(page := desk.panels.focused, RoomPage):
        page.remove()
        return
    auction = desk.responder.current.target()
    for record in desk.blotter.orders.values():
        if auction and record.auction == auction.id and record.terms.side is auction.side:
            desk.session.submit(Cancel(desk.name, record.id))
            return
    if auction and desk.responder.initiated(auction) and desk.panels.focus != "orders":
        raise Unavailable(f"Too late to cancel: {auction.mechanism.noun} {auction.id} has ended.")
    desk.session.submit(Cancel(desk.name, _chosen_order(desk).id))


@action("cancel-all", Topic.TRADING, "Cancel all orders, quotes and responses", "pull all")
def cancel_all(desk: Desk) -> None:
    desk.responder.standing.clear()
    desk.session.submit(CancelAll(desk.name))


def _chosen_order(desk: Desk) -> OrderRecord:
    page = desk.panels.focused
    if not isinstance(page, OrdersPage):
        desk.panels.show("orders")
        raise Unavailable("Choose an order first, then press the key again.")
    record = page.current()
    if record is None or not record.status.is_open:
        raise Unavailable(f"{record.id} is {record.status}." if record else "You have no orders.")
    return record
