"""Recognises a wrong allocation as the right result of some wrong idea of the rules."""

from collections.abc import Callable, Iterator, Mapping

from msgspec.structs import replace

from engine.market.auctions.ending import allocate
from engine.protocol.explanations import AuctionFacts, Explanation
from engine.protocol.limits import (
    FACILITATION_PERCENT,
    PRIMARY_PERCENT,
    PRIMARY_PERCENT_AGAINST_ONE,
)
from engine.protocol.terms import Account, Kind, Mechanism
from engine.rulebook import block, pip

NO_PRIORITY = "You gave a customer no priority."


def diagnose(told: Explanation, given: Mapping[str, int]) -> str:
    """Nothing, for an answer that fits no idea here. It never says what the answer is."""
    facts = told.picture
    if facts is None or facts.contra is None:
        return ""
    if (total := sum(given.values())) not in (0, told.quantity):
        return f"Your numbers come to {total}, and the order is for {told.quantity}."
    for idea, imagined in _ideas(facts):
        allocation = allocate(imagined)
        if all(allocation.quantity_for(name) == got for name, got in given.items()):
            return idea
    customers = {each.owner for each in facts.interest if each.is_customer}
    if any(told.allocation.quantity_for(name) and not given.get(name) for name in customers):
        return NO_PRIORITY
    return _about_the_share(told, facts, given.get(facts.contra.owner, 0))


def _ideas(facts: AuctionFacts) -> Iterator[tuple[str, AuctionFacts]]:
    def as_if(old: Account, new: Account) -> AuctionFacts:
        return each_changed(lambda account: new if account is old else account)

    def each_changed(change: Callable[[Account], Account]) -> AuctionFacts:
        changed = (replace(each, account=change(each.account)) for each in facts.interest)
        return replace(facts, interest=tuple(changed))

    mechanism = facts.mechanism
    no_market = dict.fromkeys(("box_bid", "box_offer", "away_bid", "away_offer"))
    yield (
        "You treated a Professional as a customer. It has no priority.",
        as_if(Account.PROFESSIONAL, Account.CUSTOMER),
    )
    yield NO_PRIORITY, as_if(Account.CUSTOMER, Account.BROKER_DEALER)
    if mechanism.is_block:
        yield (
            "You counted something that is ignored. Check each price against the NBBO, and "
            "against any customer on the book.",
            replace(facts, **no_market, customer_at_price=False),
        )
        newest_first = replace(facts, interest=facts.interest[::-1])
        yield "At one price, the oldest goes first, whatever its size.", newest_first
    if mechanism is Mechanism.FACILITATION:
        yield (
            "You allocated as in a PIP. Here the OFP's share is of the whole order, and the "
            "others go by time.",
            replace(facts, mechanism=Mechanism.PIP),
        )
    if mechanism is Mechanism.SOLICITATION:
        yield (
            "You allocated as in a Facilitation. Here responses trade only if better prices "
            "can fill the whole order.",
            replace(facts, mechanism=Mechanism.FACILITATION),
        )
        yield (
            "You surrendered more than the OFP agreed to.",
            replace(facts, surrender=facts.quantity),
        )
        booked = tuple(replace(each, kind=Kind.ORDER) for each in facts.interest)
        yield (
            "You let a response count as the book. A response is never surrendered to.",
            replace(facts, interest=booked),
        )
        responses = tuple(each for each in facts.interest if each.kind is Kind.RESPONSE)
        yield "You passed over the book.", replace(facts, interest=responses)
    if mechanism.is_pip:
        yield (
            "You allocated as in a Facilitation. Here the Primary's share is of what is "
            "left, and the others share by size.",
            replace(facts, mechanism=Mechanism.FACILITATION),
        )
        yield "You passed over the Quality Market Maker's claim.", replace(facts, quality=())
        yield "You let the Primary keep what it had surrendered.", replace(facts, surrender=0)
        yield "You forgot that the Primary auto-matches.", replace(facts, auto_match=False)
        yield (
            "You put broker-dealers and Professionals level with market makers, who go first.",
            each_changed(lambda each: each if each is Account.CUSTOMER else Account.MARKET_MAKER),
        )


def _about_the_share(told: Explanation, facts: AuctionFacts, given: int) -> str:
    """From the initiator's figure alone."""
    shares = (block.FACILITATION_GUARANTEE.id, block.FACILITATION_ROUNDING.id, pip.PRIMARY.id)
    assert facts.contra
    left, whole = facts.quantity, facts.quantity
    for step in told.allocation.steps:
        if step.rule.id in shares:
            break
        left -= sum(award.quantity for award in step.awards)
    if given == told.allocation.quantity_for(facts.contra.owner):
        return "The initiator's figure is right, so look at how the others share the rest."
    if facts.surrender or facts.mechanism not in (Mechanism.FACILITATION, Mechanism.PIP):
        return ""
    if facts.mechanism is Mechanism.FACILITATION:
        share = FACILITATION_PERCENT
        if given == whole * share // 100:
            return (
                f"The OFP's {share}% is a least share, rounded up, and it comes after better "
                "prices and customers."
            )
        if given == left * share // 100:
            taken = f"You took {share}% of what was left, as in a PIP."
            return f"{taken} Here it is of the whole order."
    elif given == left * PRIMARY_PERCENT_AGAINST_ONE // 100:
        return f"Against several competitors, the share is {PRIMARY_PERCENT}%."
    elif given == left * PRIMARY_PERCENT // 100:
        return f"Against exactly one competitor, the share is {PRIMARY_PERCENT_AGAINST_ONE}%."
    elif given == whole * PRIMARY_PERCENT // 100:
        return "You took the Primary's share of the whole order. It is of what is left."
    return ""
