"""Amendments."""

from engine.market import checks, filtering, quotes, stories, windows
from engine.market.auctions import responses
from engine.market.cancels import own_order
from engine.market.execution import change, report, stamp
from engine.market.order import Auction, Order
from engine.market.refusal import Refusal
from engine.market.state import State
from engine.protocol.commands import Amend
from engine.protocol.explanations import Step
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Kind, Status
from engine.rulebook import block
from engine.rulebook import book as rules


def amend(state: State, command: Amend) -> str:
    order = own_order(state, command.by, command.order)
    quantity = order.open if command.quantity is None else command.quantity
    price = order.limit if command.price is None else command.price
    checks.size(quantity)
    if order.kind is Kind.RESPONSE:
        responses.amend(state, order, quantity, price)
    elif order.auction and order.status is not Status.EXPOSED:
        raise Refusal(block.FIRM, f"{order.id} cannot be changed while {order.auction.name} runs.")
    elif order.kind is Kind.QUOTE:
        _amend_quote_side(state, order, quantity, price)
    else:
        _amend_order(state, order, quantity, price)
    return order.id


def _amend_quote_side(state: State, order: Order, quantity: int, price: int) -> None:
    checks.on_tick(order.listing, price)
    if other := quotes.quote_side(state, order.listing, order.owner, order.side.opposite):
        bid, ask = (price, other.limit) if order.side is BUY else (other.limit, price)
        quotes.refuse_if_inverted(bid, ask)
    if change(state, order, quantity, price):
        quotes.enter(state, order)


def _amend_order(state: State, order: Order, quantity: int, price: int) -> None:
    if price != order.price:
        checks.on_tick(order.listing, price)
        filtering.refuse_if_locked(order, price)
    if order.auction and price == order.price:
        _resize_exposed(state, order.auction, quantity)
        return
    if exposure := order.auction:
        order.add_step(Step(rules.AMEND, f"Amended to {dollars(price)}, so it starts over."))
        windows.close_window(state, exposure)
        stories.tell(state, order, exposure)
        order.status = Status.RESTING
    if change(state, order, quantity, price):
        stamp(state, order)
        filtering.run(state, order)


def _resize_exposed(state: State, exposure: Auction, quantity: int) -> None:
    order = exposure.order
    if quantity > order.open:
        stamp(state, order)
    if order.story:
        order.story.quantity += quantity - order.open
    exposure.quantity += quantity - order.open
    order.open = quantity
    report(state, order)
    windows.announce_change(state, exposure)
