"""Cancellations."""

from engine.market.book import periods, tickets
from engine.market.book.execution import finish
from engine.market.book.order_book import Order
from engine.market.book.state import Refusal, State
from engine.protocol.commands import Cancel, CancelAll, Disconnect
from engine.protocol.explanations import Reason
from engine.protocol.terms import Kind, TimeInForce
from engine.rulebook import block, order_types, pip
from engine.rulebook import book as rules


def own_order(state: State, owner: str, id: str) -> Order:
    order = state.orders.get(id)
    # One answer for "gone" and "another's", or it would give hidden responses away.
    if order is None or order.owner != owner:
        state.participant(owner)
        raise Refusal(rules.AMEND, f"{id} is not an open order that {owner} can change.")
    return order


def cancel(state: State, command: Cancel) -> str:
    if command.order not in state.orders:
        if command.order in state.tickets:
            return tickets.drop(state, command.by, command.order)
        sides = [state.orders.get(f"{command.order}.{side}") for side in ("bid", "ask")]
        own = [side for side in sides if side and side.owner == command.by]
        for side in own:
            withdraw(state, side)
        if own:
            return command.order
    order = own_order(state, command.by, command.order)
    if order.auction and not _may_cancel(order):
        raise Refusal(
            order.auction.cite(pip.FIRM) if order.auction.mechanism.is_pip else block.FIRM,
            f"{order.id} is committed to {order.auction.name} until that ends.",
        )
    withdraw(state, order)
    return order.id


def cancel_all(state: State, command: CancelAll) -> None:
    state.participant(command.by)
    listing = state.listing(command.instrument) if command.instrument else None
    for order in orders_of(state, command.by):
        if order.open and listing in (None, *order.listing.same_book) and _may_cancel(order):
            withdraw(state, order)


def disconnect(state: State, command: Disconnect) -> None:
    state.participant(command.name)
    for order in orders_of(state, command.name):
        if order.kind is Kind.QUOTE:
            withdraw(state, order, Reason(rules.QUOTE, f"{command.name} disconnected."))
        elif order.time_in_force is TimeInForce.SESSION and not in_pip(order):
            withdraw(state, order, Reason(order_types.SESSION, f"{command.name} disconnected."))


def in_pip(order: Order) -> bool:
    return order.auction is not None and order.auction.mechanism.traits.has_primary


def orders_of(state: State, owner: str) -> list[Order]:
    return [order for order in state.orders.values() if order.owner == owner]


def withdraw(state: State, order: Order, reason: Reason | None = None) -> None:
    """Cancels the order, and with it any auction that exists for its sake."""
    auction = order.auction
    if auction is None or order.kind is Kind.RESPONSE:
        finish(state, order, reason)
        if auction:
            periods.announce_change(state, auction)
        return
    rule = block.FACILITATION_CANCEL if auction.contra else rules.AMEND
    text = f"{order.owner} cancelled it after {state.now - auction.started} ms."
    periods.abort(state, auction, reason or Reason(rule, text))


def _may_cancel(order: Order) -> bool:
    auction = order.auction
    if auction is None or order.kind is Kind.RESPONSE:
        return True
    return auction.mechanism.traits.cancellable and order.owner == auction.initiator
