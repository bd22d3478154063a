"""The Universal PIP, Sec. 29."""

from engine.market import windows
from engine.market.auctions.sharing import Sharing, by_price_then_time
from engine.market.execution import report
from engine.market.order import Order
from engine.market.state import State
from engine.protocol.explanations import Allocation, Picture, Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import Account, Mechanism, Status
from engine.rulebook import pip as rules


def start(state: State, order: Order) -> bool:
    """False if the order is not one for the UPIP."""
    price = order.listing.national(order.side.opposite)
    if order.account is not Account.CUSTOMER or order.directed_to:
        return False
    if price is None or not order.reaches(price):
        return False
    id, period = state.new_id("a"), state.settings.pip_period
    auction = windows.open_window(state, id, Mechanism.UPIP, order, price, period)
    order.status = Status.IN_AUCTION
    report(state, order)
    windows.broadcast(state, auction)
    return True


def allocate(picture: Picture) -> Allocation:
    sharing = Sharing(picture.quantity)
    sharing.give_each(by_price_then_time(picture.side, picture.interest))
    sharing.step(
        rules.UPIP,
        f"Improvement Orders and the book, at {dollars(picture.price)} or better, fill by price "
        "and then time.",
    )
    text = f"Filled {picture.quantity - sharing.remaining}"
    text += f"; {sharing.remaining} go to the filter." if sharing.remaining else "."
    return Allocation(Reason(rules.UPIP, text), tuple(sharing.steps))
