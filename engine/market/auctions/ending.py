"""Ending an auction: take its picture, allocate it, and make the trades that the steps name."""

from collections.abc import Callable
from operator import attrgetter

from engine.market import filtering, windows
from engine.market.auctions import facilitation, pip_allocation, solicitation, upip
from engine.market.complex import copip, legging, trades
from engine.market.execution import finish, stamp, trade
from engine.market.order import Auction
from engine.market.state import State
from engine.protocol.explanations import Allocation, Award, Picture, Reason
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side
from engine.rulebook import block as rules

_ALLOCATE: dict[Mechanism, Callable[[Picture], Allocation]] = {
    Mechanism.FACILITATION: facilitation.allocate,
    Mechanism.SOLICITATION: solicitation.allocate,
    Mechanism.PIP: pip_allocation.allocate,
    Mechanism.COPIP: pip_allocation.allocate,
    Mechanism.UPIP: upip.allocate,
}


def allocate(picture: Picture) -> Allocation:
    return _ALLOCATE[picture.mechanism](picture)


def conclude(state: State, auction: Auction) -> None:
    agency = auction.order
    picture = take_picture(state, auction)
    allocation = allocate(picture)
    for award in allocation.awards:
        _execute(state, auction, award)
    if agency.open and auction.contra:
        finish(state, agency, allocation.outcome)
    leftovers = Reason(rules.LEFTOVERS, f"{auction.name} ended.")
    windows.close_window(state, auction, leftovers)
    windows.explain(state, auction, allocation, picture)
    if agency.open:  # a UPIP has no contra order to take the rest
        stamp(state, agency)
        filtering.run(state, agency)


def _execute(state: State, auction: Auction, award: Award) -> None:
    agency, mechanism, quantity = auction.order, auction.mechanism, award.quantity
    other = state.orders.get(award.order or "")
    if other is None:
        trades.with_legs(state, agency, quantity, mechanism, auction.id)
    elif agency.listing.is_strategy:
        trades.between(state, agency, other, quantity, award.price, mechanism, auction.id)
    elif other.listing.is_strategy:
        legging.trade(state, agency, quantity, mechanism, auction.id)
    else:
        trade(state, agency, other, quantity, award.price, mechanism, auction.id)


def take_picture(state: State, auction: Auction) -> Picture:
    agency, listing, price = auction.order, auction.order.listing, auction.price
    orders = [*listing.orders_down_to(agency.side.opposite, price), *auction.responses.values()]
    interest = [order.interest(listing) for order in sorted(orders, key=attrgetter("sequence"))]
    barred: tuple[int, ...] = ()
    if listing.is_strategy:
        interest, barred = copip.survey(state, auction, interest)
    elif auction.mechanism.is_pip:
        interest += legging.interest(state, listing, agency.side.opposite, price)
    return Picture(
        auction.mechanism,
        agency.side,
        agency.open,
        price,
        auction.contra.interest(listing) if auction.contra else None,
        tuple(interest),
        listing.box(BUY),
        listing.box(SELL),
        listing.away(BUY),
        listing.away(SELL),
        customer_at_price=any(
            order.account is Account.CUSTOMER
            for side in Side
            for order in listing.orders_at(side, price)
        ),
        surrender=auction.surrender,
        traded_early=auction.quantity - agency.open,
        auto_match=auction.auto_match,
        match_limit=auction.match_limit,
        quality=auction.quality,
        barred=barred,
    )
