"""The period in which an order waits for answers: its broadcast, its deadline and its end."""

from collections import Counter
from heapq import heappush

from engine.market.book.execution import finish, rest
from engine.market.book.explaining import explain_auction, explain_order
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import EndedAuction, State
from engine.protocol.events import (
    AuctionChanged,
    AuctionEnded,
    AuctionStarted,
    DirectionEnded,
)
from engine.protocol.explanations import Allocation, Reason, Step
from engine.protocol.prices import Level
from engine.protocol.terms import Mechanism


def begin(
    state: State,
    id: str,
    mechanism: Mechanism,
    order: Order,
    price: int,
    period: int | None = None,
) -> Auction:
    """Starts the clock. The caller broadcasts once its orders are in place."""
    ends = state.now + (period or state.settings.period_of(mechanism))
    auction = Auction(id, mechanism, order, order.owner, order.open, price, state.now, ends)
    order.auction = auction
    register(state, auction)
    state.sequence += 1
    heappush(state.timers, (auction.ends, state.sequence, id))
    return auction


def register(state: State, auction: Auction) -> None:
    order, traits = auction.order, auction.mechanism.traits
    state.auctions[auction.id] = auction
    if traits.trades_at_once:
        order.listing.sides[order.side].exposures.append(auction)
    elif traits.is_auction:
        for each in order.listing.same_book:
            each.auction = auction


def broadcast(state: State, auction: Auction) -> None:
    state.events.append(terms_of(auction))


def terms_of(auction: Auction) -> AuctionStarted:
    order = auction.order
    return AuctionStarted(
        auction.started,
        auction.id,
        auction.mechanism,
        order.listing.id,
        order.side,
        order.open,
        auction.price,
        order.account,
        auction.ends,
    )


def announce_change(state: State, auction: Auction) -> None:
    """Publishes what is left and the responses by price. A sealed auction publishes nothing."""
    if auction.mechanism.traits.sealed:
        return
    order, contra = auction.order, auction.contra
    sizes: Counter[int] = Counter()
    for each in auction.responses.values():
        sizes[each.as_written_in(order.listing, each.limit)] += each.open
    if contra and contra.price != auction.price:
        sizes[contra.limit] += order.open
    prices = sorted(sizes, key=lambda price: order.side.sign * price)
    improvements = tuple(Level(sizes[price], price) for price in prices)
    state.events.append(AuctionChanged(state.now, auction.id, order.open, improvements))


def after_trade(state: State, exposure: Auction) -> None:
    """An exposure runs on for what is left of its order, and ends when that has filled."""
    if exposure.order.open:
        announce_change(state, exposure)
    else:
        close(state, exposure)
        explain_order(state, exposure.order, exposure)


def close(state: State, auction: Auction, leftovers: Reason | None = None) -> None:
    """Ends the auction and cancels what is left of its contra order and responses."""
    order = auction.order
    for each in [auction.contra, *auction.responses.values()]:
        if each and each.open:
            finish(state, each, leftovers)
    unregister(state, auction)
    if auction.mechanism.traits.broadcast:
        state.events.append(AuctionEnded(state.now, auction.id))
    else:
        state.events.append(DirectionEnded(state.now, order.directed_to or "", auction.id))


def unregister(state: State, auction: Auction) -> None:
    order, listing = auction.order, auction.order.listing
    if listing.auction is auction:
        for other in listing.same_book:
            other.auction = None
    elif auction.mechanism.traits.trades_at_once:
        listing.sides[order.side].exposures.remove(auction)
    order.auction = None
    del state.auctions[auction.id]
    early = state.now < auction.ends
    state.ended.append(
        EndedAuction(
            auction.id, auction.name, order.id, listing.id, state.now, early, auction.mechanism
        )
    )
    state.changed[listing.id] = listing


def abort(state: State, auction: Auction, reason: Reason, keep_order: bool = False) -> None:
    """Ends the auction early with no trade. Its order is cancelled, or else goes to the book."""
    order = auction.order
    if auction.contra is None:  # or else the reason is the auction's outcome
        order.add_step(Step(reason.rule, reason.text))
    if not keep_order:
        finish(state, order, reason)
    close(state, auction, reason)
    if keep_order:
        rest(state, order)
    if auction.contra is None:
        explain_order(state, order, auction)
    else:
        explain_auction(state, auction, Allocation(reason, ()))
