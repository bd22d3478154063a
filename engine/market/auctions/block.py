"""What the Facilitation and the Solicitation have in common when they end."""

from collections.abc import Iterable
from functools import partial

from engine.market.auctions import allocator as allocating
from engine.market.auctions.allocator import Allocator
from engine.protocol.explanations import (
    Allocation,
    AuctionFacts,
    Citation,
    Interest,
    LeftOut,
    Reason,
)
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Kind
from engine.rulebook import block as rules


def eligible(facts: AuctionFacts) -> tuple[list[Interest], tuple[LeftOut, ...]]:
    return allocating.eligible(facts, partial(_why_ignored, facts))


def _why_ignored(facts: AuctionFacts, interest: Interest) -> Reason | None:
    price, side = interest.price, facts.side
    if interest.kind is not Kind.RESPONSE:
        away = facts.away(side.opposite)
        if away is not None and side.prefers(away, price):
            text = f"behind the away {side.opposite.noun} of {dollars(away)}"
            return Reason(rules.BEHIND_AWAY, text)
        return None
    bid, offer = facts.national(BUY), facts.national(SELL)
    if (bid is not None and price < bid) or (offer is not None and price > offer):
        return Reason(rules.OUTSIDE_NBBO, f"outside the NBBO of {spread(bid, offer)}")
    if price == facts.price and price in (bid, offer) and facts.customer_at_price:
        return Reason(rules.BEHIND_CUSTOMER, "at the NBBO, where a customer rests on the book")
    return None


def better_priced(facts: AuctionFacts, interest: Iterable[Interest]) -> list[Interest]:
    return [each for each in interest if facts.side.prefers(each.price, facts.price)]


def trade_through(facts: AuctionFacts) -> str | None:
    """Says how the auction's price would trade through, if it would."""
    price, side = facts.price, facts.side
    for whose, quoted, best in (
        ("the away", side.opposite, facts.away(side.opposite)),
        ("the away", side, facts.away(side)),
        ("BOX's", side, side.best(facts.box(side), facts.own_side_best)),
    ):
        if best is not None and not quoted.reaches(price, best):
            return f"{dollars(price)} would trade through {whose} {quoted.noun} of {dollars(best)}"
    return None


def give_to_better_prices(
    allocator: Allocator, facts: AuctionFacts, better: list[Interest], rule: Citation
) -> None:
    """The step in which they take the whole order."""
    allocator.give_each(better)
    text = (
        f"Prices better than {dollars(facts.price)} come to {allocating.size(better)}, enough for "
        f"all {facts.quantity}. They fill by price and then time, each at its own price."
    )
    allocator.step(rule, text, "a better price")


def cancelled(
    rule: Citation, cause: str, allocator: Allocator, ignored: tuple[LeftOut, ...]
) -> Allocation:
    outcome = Reason(rule, f"Cancelled: {cause}.")
    return Allocation(outcome, tuple(allocator.steps), ignored, f"{cause}.")


def passing_over(interest: Iterable[Interest], rule: Citation, text: str) -> tuple[Citation, str]:
    """A step that would have gone otherwise for a customer rests on our reading."""
    if any(each.is_professional for each in interest):
        return rules.PROFESSIONAL, f"{text} A Professional does not count as a customer."
    return rule, text


def give_with_customers_at_price(
    allocator: Allocator, facts: AuctionFacts, interest: Iterable[Interest]
) -> None:
    """A customer gets the block's price, however good its own. The others trade at theirs."""
    for each in interest:
        if each.is_customer and each.price != facts.price:
            note = f"was at {dollars(each.price)}; a customer gets the block's price"
            allocator.give(each, price=facts.price, note=note)
        else:
            allocator.give(each)
