"""Amendments."""

from engine.market.auctions import pip, responses
from engine.market.book import checks, periods, tickets
from engine.market.book.execution import change, report, rest, stamp
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import Refusal, State
from engine.market.orders import arrival, quotes
from engine.market.orders.cancels import own_order
from engine.protocol.commands import Amend
from engine.protocol.explanations import Step
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Kind, Phase, Status
from engine.rulebook import block, directed
from engine.rulebook import book as rules


def amend(state: State, command: Amend) -> str:
    order = own_order(state, command.by, command.order)
    quantity = order.open if command.quantity is None else command.quantity
    price = order.price if command.price is None else command.price
    checks.takes_orders(order.listing)
    checks.size(quantity)
    auction = order.auction
    if order.status is Status.HELD:
        raise Refusal(
            directed.HELD, f"{order.id} is held for a Directed Order, and can only be cancelled."
        )
    if order.kind is Kind.ORDER and order.status is not Status.IN_AUCTION:
        tickets.check_amendment(state, order, quantity, price)
        if price != order.price or quantity > order.open:
            checks.hands_off(state.now, order.listing, order.owner, order.side, order.account)
    if order.kind is Kind.RESPONSE and price is not None:
        responses.amend(state, order, quantity, price)
    elif auction and auction.mechanism.is_pip:
        pip.amend_primary(state, auction, order, quantity, price)
    elif auction and order.status is not Status.EXPOSED:
        raise Refusal(block.FIRM, f"{order.id} cannot be changed while {auction.name} runs.")
    elif order.kind is Kind.QUOTE and price is not None:
        _amend_quote_side(state, order, quantity, price)
    elif price is not None and price != order.price:
        _reprice(state, order, quantity, price)
    elif auction:
        _resize_exposed(state, auction, quantity)
    else:
        change(state, order, quantity, price)
    return order.id


def _amend_quote_side(state: State, order: Order, quantity: int, price: int) -> None:
    checks.on_tick(order.listing, price)
    quotes.refuse_if_released(state, order.listing, order.owner, order.side, price)
    if other := quotes.quote_side(state, order.listing, order.owner, order.side.opposite):
        bid, ask = (price, other.limit) if order.side is BUY else (other.limit, price)
        quotes.refuse_if_inverted(bid, ask)
    if change(state, order, quantity, price):
        quotes.enter(state, order)


def _reprice(state: State, order: Order, quantity: int, price: int) -> None:
    is_open = order.listing.option_class.phase is Phase.OPEN
    checks.on_tick(order.listing, price)
    if is_open:
        arrival.check(order, price)
    if exposure := order.auction:
        order.add_step(Step(rules.AMEND, f"Amended to {dollars(price)}, so it starts over."))
        periods.close(state, exposure)
        explain_order(state, order, exposure)
        order.status = Status.RESTING
    if order.guarantee:
        order.guarantee.quantity = 0
    order.at_opening = False
    change(state, order, quantity, price)
    stamp(state, order)
    if is_open:
        arrival.arrive(state, order)
    else:
        rest(state, order)


def _resize_exposed(state: State, exposure: Auction, quantity: int) -> None:
    order = exposure.order
    if quantity > order.open:
        stamp(state, order)
    if order.history:
        order.history.quantity += quantity - order.open
    exposure.quantity += quantity - order.open
    order.open = quantity
    report(state, order)
    periods.announce_change(state, exposure)
