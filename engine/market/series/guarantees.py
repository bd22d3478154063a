"""The Guaranteed Directed Order: setting a quote side aside, and making it pay."""

from engine.market.book.execution import fill, fill_report, lift, print_trade, report
from engine.market.book.order_book import Guarantee, Order
from engine.market.book.state import State
from engine.protocol.explanations import Step
from engine.protocol.terms import Mechanism, Status
from engine.rulebook import directed as rules


def set_aside(state: State, order: Order, quote: Order) -> Guarantee:
    order.guarantee = Guarantee(quote, min(quote.open, order.open), quote.limit)
    state.guaranteed.append(order)
    lift(state, quote)
    quote.status = Status.HELD
    report(state, quote)
    return order.guarantee


def honour(state: State, order: Order, guarantee: Guarantee) -> None:
    quote, price = guarantee.quote, guarantee.price
    quantity, guarantee.quantity = min(guarantee.quantity, order.open), 0
    if not quantity:
        return
    text = "The guarantee fills what it covers."
    order.add_step(Step(rules.GUARANTEE, text, (quote.award(quantity, price),)))
    print_trade(state, order.listing, quantity, price, Mechanism.DIRECTED)
    fill(state, order, quantity, price)
    if quote.open:
        fill(state, quote, quantity, price)
    else:  # cancelling or replacing the quote does not take back the guarantee
        state.events.append(fill_report(state, quote, quantity, price))
