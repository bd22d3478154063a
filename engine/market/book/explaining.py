"""Reports the explanation of an order that has come to rest, or of an auction that has ended."""

from msgspec.structs import replace

from engine.market.book.order_book import Auction, Order
from engine.market.book.state import State
from engine.protocol.events import Explained
from engine.protocol.explanations import Allocation, AuctionFacts, Explanation, Reason
from engine.protocol.terms import Mechanism, Status

FILLED, BOOK = Status.FILLED, Mechanism.BOOK
_FATES = {
    Status.RESTING: "rests on the book",
    Status.EXPOSED: "goes through the filter again",  # repriced during its exposure
    Status.CANCELLED: "was cancelled",
    Status.RETURNED: "was returned",
}


def explain_order(state: State, order: Order, auction: Auction | None = None) -> None:
    history = order.history
    if history is None:
        return
    order.history = None
    filled = sum([award.quantity for step in history.steps for award in step.awards])
    if order.status is FILLED:
        outcome = f"Filled {filled}."
    elif filled:
        outcome = f"Filled {filled} of {history.quantity}; the rest {_FATES[order.status]}."
    else:
        outcome = f"Nothing filled; the order {_FATES[order.status]}."
    explanation = Explanation(
        auction.id if auction else order.id,
        auction.mechanism if auction else Mechanism.COMPLEX if order.listing.is_strategy else BOOK,
        order.id,
        order.owner,
        order.listing.id,
        order.side,
        history.quantity,
        order.price,
        history.started,
        Allocation(Reason(history.steps[-1].rule, outcome), tuple(history.steps)),
        partner=order.directed_to,
        account=order.account,
    )
    public = auction is not None and auction.mechanism.traits.broadcast
    state.events.append(Explained(state.now, explanation, public))


def explain_auction(
    state: State, auction: Auction, allocation: Allocation, facts: AuctionFacts | None = None
) -> None:
    explanation = auction_explanation(auction, allocation, facts)
    auction.order.history = None
    state.events.append(Explained(state.now, explanation, public=True))


def auction_explanation(
    auction: Auction, allocation: Allocation, facts: AuctionFacts | None
) -> Explanation:
    order = auction.order
    earlier = tuple(order.history.steps) if order.history else ()
    return Explanation(
        auction.id,
        auction.mechanism,
        order.id,
        auction.initiator,
        order.listing.id,
        order.side,
        auction.quantity,
        auction.price,
        auction.started,
        replace(allocation, steps=earlier + allocation.steps),
        facts,
        order.owner if order.directed_to else None,
        order.account,
    )
