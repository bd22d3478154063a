"""Ending an auction: gather its facts, allocate it, and make the trades that the steps name."""

from collections.abc import Callable

from engine.market.auctions import copip, facilitation, pip_allocation, solicitation, upip
from engine.market.book import periods
from engine.market.book.execution import finish, stamp, trade
from engine.market.book.explaining import auction_explanation, explain_auction
from engine.market.book.order_book import Auction, StrategyListing
from engine.market.book.state import State
from engine.market.complex import trades
from engine.market.complex.legs import Legs
from engine.market.series import filtering, on_the_book
from engine.protocol.explanations import (
    Allocation,
    AuctionFacts,
    Award,
    Citation,
    Explanation,
    Reason,
    Step,
)
from engine.protocol.terms import BUY, SELL, Mechanism, Status
from engine.rulebook import auctions as rules
from engine.rulebook import complex_orders
from engine.rulebook import filtering as filter_rules

_ALLOCATE: dict[Mechanism, Callable[[AuctionFacts], Allocation]] = {
    Mechanism.FACILITATION: facilitation.allocate,
    Mechanism.SOLICITATION: solicitation.allocate,
    Mechanism.PIP: pip_allocation.allocate,
    Mechanism.COPIP: pip_allocation.allocate,
    Mechanism.UPIP: upip.allocate,
}


def allocate(facts: AuctionFacts) -> Allocation:
    return _ALLOCATE[facts.mechanism](facts)


def preview(state: State, auction: Auction) -> Explanation:
    """As it would be allocated if it ended now. Nothing trades."""
    facts = _gather_facts(state, auction, _legs(state, auction))
    return auction_explanation(auction, allocate(facts), facts)


def conclude(state: State, auction: Auction, ended_by: Citation | None = None) -> None:
    """`ended_by` is the paragraph that ends it early, and cancels its Improvement Orders."""
    agency, legs = auction.order, _legs(state, auction)
    facts = _gather_facts(state, auction, legs)
    allocation = allocate(facts)
    for award in allocation.awards:
        _execute(state, auction, award, legs)
    if agency.open and auction.contra:
        outcome = allocation.outcome
        finish(state, agency, Reason(outcome.rule, allocation.cause or outcome.text))
    leftovers = Reason(ended_by or auction.cite(rules.LEFTOVERS), f"{auction.name} ended.")
    periods.close(state, auction, leftovers)
    explain_auction(state, auction, allocation, facts)
    if agency.open:  # a UPIP has no contra order to take the rest
        stamp(state, agency)
        filtering.run(state, agency)


def _legs(state: State, auction: Auction) -> Legs | None:
    listing = auction.order.listing
    return Legs(listing, state.settings) if isinstance(listing, StrategyListing) else None


def _execute(state: State, auction: Auction, award: Award, legs: Legs | None) -> None:
    agency, mechanism, quantity = auction.order, auction.mechanism, award.quantity
    other = state.orders.get(award.order or "")
    exposure = other.auction if other and other.status is Status.EXPOSED else None
    if other and exposure:
        theirs = agency.award(quantity, other.as_written_in(agency.listing, award.price))
        text = f"An exposed order is on the book, so it takes part in {auction.name}."
        rule = complex_orders.EXPOSURE if legs else filter_rules.EXPOSURE
        other.add_step(Step(rule, text, (theirs,)))
    if other is None:
        assert legs is not None
        trades.with_legs(state, agency, legs, quantity, mechanism, auction.id)
    elif legs:
        trades.between(state, agency, other, legs, quantity, award.price, mechanism, auction.id)
    elif other.listing.is_strategy:
        legging = agency.listing.sides[agency.side.opposite].legging
        assert legging is not None
        trades.with_legging_order(state, agency, legging, quantity, mechanism, auction.id)
    else:
        trade(state, agency, other, quantity, award.price, mechanism, auction.id)
    if exposure:
        periods.after_trade(state, exposure)


def _gather_facts(state: State, auction: Auction, legs: Legs | None) -> AuctionFacts:
    agency, listing, price = auction.order, auction.order.listing, auction.price
    responses = list(auction.responses.values())
    interest = on_the_book.interest(state, listing, agency.side.opposite, price, responses)
    barred: tuple[int, ...] = ()
    if legs:
        interest, barred = copip.survey(state, auction, legs, interest)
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
        customer_at_price=on_the_book.has_customer_at(listing, price),
        surrender=auction.surrender,
        traded_early=auction.quantity - agency.open,
        auto_match=auction.auto_match,
        match_limit=auction.match_limit,
        quality=auction.quality,
        barred=barred,
        own_side_best=on_the_book.best(state, listing, agency.side),
    )
