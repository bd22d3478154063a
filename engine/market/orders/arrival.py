"""Where an order goes when it reaches an open market."""

from engine.market.auctions import copip_unrelated, unrelated, upip
from engine.market.book.execution import end
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import State
from engine.market.complex import filtering as complex_filter
from engine.market.series import filtering
from engine.market.series.matching import take
from engine.protocol.explanations import Reason
from engine.protocol.terms import TimeInForce
from engine.rulebook import order_types

_IMMEDIATE = {
    TimeInForce.FAK: Reason(
        order_types.FILL_AND_KILL, "Fill-and-Kill: BOX has no more at the NBBO within the limit."
    ),
    TimeInForce.ISO: Reason(
        order_types.ISO, "An ISO never rests: BOX has no more within the limit."
    ),
}


def check(order: Order, price: int | None) -> None:
    """7130(b)(4): what a running PIP takes up comes before the rule on locked markets."""
    auction = order.listing.auction
    if not (auction and unrelated.concerns(auction, order.side, price)):
        filtering.refuse_if_locked(order, price)


def arrive(state: State, order: Order) -> None:
    listing = order.listing
    if listing.is_strategy:
        copip_unrelated.meet(state, order)
        complex_filter.run(state, order)
        return
    auction = meet_auctions(state, order)
    if not order.open:
        explain_order(state, order)
    elif order.time_in_force in _IMMEDIATE:
        take(state, order)
        if order.open:
            end(state, order, _IMMEDIATE[order.time_in_force])
        explain_order(state, order)
    elif not (state.settings.upip and auction is None and upip.start(state, order)):
        filtering.run(state, order)


def meet_auctions(state: State, order: Order) -> Auction | None:
    """An order in a series may end a PIP or a COPIP, or trade with a PIP Order.

    Returns the auction that it found running in its series.
    """
    copip_unrelated.meet_book_interest(state, order)
    if auction := order.listing.auction:
        unrelated.meet(state, auction, order)
    return auction
