"""Entering, amending and cancelling."""

from boxterm.workstation.actions.registry import Topic, action
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.commands import submit
from boxterm.workstation.desk import Desk, Unavailable
from boxterm.workstation.forms import blanks
from boxterm.workstation.pages.orders import OrdersPage
from engine.protocol.commands import Cancel, CancelAll
from engine.protocol.prices import dollars
from engine.protocol.terms import Role
from engine.view import OrderRecord


@action("facilitate", Topic.TRADING, "Start a Facilitation")
def facilitate(desk: Desk) -> None:
    blanks.facilitation(desk).show()


@action("solicit", Topic.TRADING, "Start a Solicitation")
def solicit(desk: Desk) -> None:
    blanks.solicitation(desk).show()


@action("pip", Topic.TRADING, "Start a Price Improvement Period")
def pip(desk: Desk) -> None:
    blanks.pip(desk).show()


@action("cross", Topic.TRADING, "Cross two customers' orders")
def cross(desk: Desk) -> None:
    blanks.cross(desk).show()


@action("order", Topic.TRADING, "Enter an order for the book")
def order(desk: Desk) -> None:
    blanks.order(desk).show()


@action("quote", Topic.TRADING, "Quote the selected series")
def quote(desk: Desk) -> None:
    if desk.connection.role is not Role.MM:
        raise Unavailable("Only a market maker quotes.")
    blanks.quote(desk).show()


@action("amend", Topic.TRADING, "Amend the order chosen under Orders")
def amend(desk: Desk) -> None:
    record = _chosen_order(desk)
    price = "" if record.price is None else f" @ {dollars(record.price)}"
    desk.typing = CommandBar(desk, f"amend {record.id} {record.open}{price}")


@action("cancel", Topic.TRADING, "Cancel your auction, or the chosen order")
def cancel(desk: Desk) -> None:
    auction = desk.spotlight.target()
    for record in desk.blotter.orders.values():
        if auction and record.auction == auction.id and record.terms.side is auction.side:
            submit(desk, Cancel(desk.name, record.id))
            return
    if auction and desk.initiated(auction) and desk.panels.focus != "orders":
        raise Unavailable(f"Too late to cancel: {auction.mechanism.noun} {auction.id} has ended.")
    submit(desk, Cancel(desk.name, _chosen_order(desk).id))


@action("cancel-all", Topic.TRADING, "Cancel all your orders and quotes")
def cancel_all(desk: Desk) -> None:
    submit(desk, CancelAll(desk.name))


def _chosen_order(desk: Desk) -> OrderRecord:
    page = desk.panels.focused
    if not isinstance(page, OrdersPage):
        desk.panels.show("orders")
        raise Unavailable("Choose an order first, then press the key again.")
    record = page.current()
    if record is None or not record.status.is_open:
        raise Unavailable(f"{record.id} is {record.status}." if record else "You have no orders.")
    return record
