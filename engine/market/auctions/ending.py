"""Ending an auction: gather its facts, allocate it, and make the trades that the steps name."""

from collections.abc import Callable
from operator import attrgetter

from engine.market.auctions import copip, facilitation, pip_allocation, solicitation, upip
from engine.market.book import periods
from engine.market.book.execution import finish, stamp, trade
from engine.market.book.explaining import explain_auction
from engine.market.book.order_book import Auction
from engine.market.book.state import State
from engine.market.complex import legging, trades
from engine.market.series import filtering
from engine.protocol.explanations import Allocation, AuctionFacts, Award, Reason
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side
from engine.rulebook import block as rules

_ALLOCATE: dict[Mechanism, Callable[[AuctionFacts], Allocation]] = {
    Mechanism.FACILITATION: facilitation.allocate,
    Mechanism.SOLICITATION: solicitation.allocate,
    Mechanism.PIP: pip_allocation.allocate,
    Mechanism.COPIP: pip_allocation.allocate,
    Mechanism.UPIP: upip.allocate,
}


def allocate(facts: AuctionFacts) -> Allocation:
    return _ALLOCATE[facts.mechanism](facts)


def conclude(state: State, auction: Auction) -> None:
    agency = auction.order
    facts = gather_facts(state, auction)
    allocation = allocate(facts)
    for award in allocation.awards:
        _execute(state, auction, award)
    if agency.open and auction.contra:
        outcome = allocation.outcome
        finish(state, agency, Reason(outcome.rule, allocation.cause or outcome.text))
    leftovers = Reason(rules.LEFTOVERS, f"{auction.name} ended.")
    periods.close(state, auction, leftovers)
    explain_auction(state, auction, allocation, facts)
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


def gather_facts(state: State, auction: Auction) -> AuctionFacts:
    agency, listing, price = auction.order, auction.order.listing, auction.price
    orders = [*listing.orders_down_to(agency.side.opposite, price), *auction.responses.values()]
    interest = [order.interest(listing) for order in sorted(orders, key=attrgetter("sequence"))]
    barred: tuple[int, ...] = ()
    if listing.is_strategy:
        interest, barred = copip.survey(state, auction, interest)
    elif auction.mechanism.is_pip:
        interest += legging.interest(state, listing, agency.side.opposite, price)
    return AuctionFacts(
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
