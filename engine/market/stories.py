"""Explains an order's way through the filter, once it has come to rest or to an end."""

from engine.market.order import Auction, Order
from engine.market.state import State
from engine.protocol.events import Explained
from engine.protocol.explanations import Allocation, Explanation, Reason
from engine.protocol.terms import Mechanism, Status

FILLED, BOOK = Status.FILLED, Mechanism.BOOK
_FATES = {
    Status.RESTING: "rests on the book",
    Status.EXPOSED: "goes through the filter again",  # repriced during its exposure
    Status.CANCELLED: "was cancelled",
    Status.RETURNED: "was returned",
}


def tell(state: State, order: Order, window: Auction | None = None) -> None:
    story = order.story
    if story is None:
        return
    order.story = None
    filled = sum([award.quantity for step in story.steps for award in step.awards])
    if order.status is FILLED:
        outcome = f"Filled {filled}."
    elif filled:
        outcome = f"Filled {filled} of {story.quantity}; the rest {_FATES[order.status]}."
    else:
        outcome = f"Nothing filled; the order {_FATES[order.status]}."
    explanation = Explanation(
        window.id if window else order.id,
        window.mechanism if window else Mechanism.COMPLEX if order.listing.is_strategy else BOOK,
        order.id,
        order.owner,
        order.listing.id,
        order.side,
        story.quantity,
        order.price,
        story.started,
        Allocation(Reason(story.steps[-1].rule, outcome), tuple(story.steps)),
        partner=order.directed_to,
    )
    public = window is not None and window.mechanism is not Mechanism.DIRECTED
    state.events.append(Explained(state.now, explanation, public))
