"""New orders."""

from engine.market import checks, filtering
from engine.market.execution import accept
from engine.market.order import Order
from engine.market.state import State
from engine.protocol.commands import Notify, PlaceOrder
from engine.protocol.events import Notified
from engine.protocol.terms import Account, Kind, Role, Status


def place(state: State, command: PlaceOrder) -> str:
    participant = state.participant(command.by)
    listing = state.listing(command.instrument)
    checks.size(command.quantity)
    checks.on_tick(listing, command.price)
    account = command.account or (
        Account.CUSTOMER if participant.role is Role.OFP else Account.MARKET_MAKER
    )
    order = Order(
        "",
        command.by,
        Kind.ORDER,
        listing,
        command.side,
        command.quantity,
        command.price,
        account,
        Status.RESTING,
    )
    filtering.refuse_if_locked(order, order.price)
    order.id = state.new_id("o")
    accept(state, order)
    filtering.run(state, order)
    return order.id


def notify(state: State, command: Notify) -> None:
    state.participant(command.by)
    state.events.append(Notified(state.now, command.by))
