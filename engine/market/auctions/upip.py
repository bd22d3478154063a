"""The Universal PIP, Sec. 29."""

from engine.market.auctions.allocator import Allocator, eligible
from engine.market.book import periods
from engine.market.book.execution import report
from engine.market.book.order_book import Order
from engine.market.book.state import State
from engine.protocol.explanations import Allocation, AuctionFacts, Reason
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
    auction = periods.begin(state, state.new_id("a"), Mechanism.UPIP, order, price)
    order.status = Status.IN_AUCTION
    report(state, order)
    periods.broadcast(state, auction)
    return True


def allocate(facts: AuctionFacts) -> Allocation:
    allocator = Allocator(facts.quantity)
    counted, left_out = eligible(facts)
    allocator.give_each(counted)
    allocator.step(
        rules.UPIP,
        f"Improvement Orders and the book, at {dollars(facts.price)} or better, fill by price "
        "and then time.",
        "price, then time",
    )
    text = f"Filled {facts.quantity - allocator.remaining}"
    text += f"; {allocator.remaining} go to the filter." if allocator.remaining else "."
    return Allocation(Reason(rules.UPIP, text), tuple(allocator.steps), left_out)
