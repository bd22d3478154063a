"""The Facilitation Auction, Sec. 31(a)."""

from engine.market.auctions import block, starting
from engine.market.auctions.allocator import Allocator, size
from engine.market.book.state import State
from engine.protocol.commands import Facilitate
from engine.protocol.explanations import Allocation, AuctionFacts, Reason
from engine.protocol.limits import FACILITATION_PERCENT
from engine.protocol.prices import dollars
from engine.protocol.terms import Mechanism
from engine.rulebook import block as rules


def start(state: State, command: Facilitate) -> str:
    starting.check_least_size(rules.FACILITATION_SIZE, Mechanism.FACILITATION, command.quantity)
    contra = state.participant(command.contra or command.by)
    starting.check(state, Mechanism.FACILITATION, command)
    return starting.begin(state, Mechanism.FACILITATION, command, contra).id


def allocate(facts: AuctionFacts) -> Allocation:
    ofp, quantity, price = facts.contra, facts.quantity, dollars(facts.price)
    assert ofp is not None
    interest, ignored = block.eligible(facts)
    better = block.better_priced(facts, interest)
    at_price = [each for each in interest if each.price == facts.price]
    allocator = Allocator(quantity)

    # (iii)(1): enough at better prices takes the whole order.
    if size(better) >= quantity:
        block.give_to_better_prices(allocator, facts, better, rules.FACILITATION_IMPROVED)
        outcome = Reason(rules.FACILITATION_IMPROVED, "Improved in full; the OFP gets none.")
        return Allocation(outcome, tuple(allocator.steps), ignored)

    if through := block.trade_through(facts):
        allocator.step(rules.FACILITATION_THROUGH, f"{through}.")
        return block.cancelled(rules.FACILITATION_THROUGH, through, allocator, ignored)

    # (iii)(1): otherwise the better prices fill in full.
    block.give_with_customers_at_price(allocator, facts, better)
    text = f"Prices better than {price} fill first. They come to {size(better)}."
    text = text if better else f"Nobody has a better price than {price}."
    allocator.step(*block.passing_over(better, rules.FACILITATION_BETTER, text), "a better price")

    # (iii)(2): then customers at the facilitation price,
    customers = [each for each in at_price if each.is_customer]
    allocator.give_each(customers)
    text = f"Customers at {price} come next. They want {size(customers)}."
    text = text if customers else f"No customer is at {price}."
    allocator.step(*block.passing_over(at_price, rules.FACILITATION_CUSTOMERS, text), "a customer")

    # then the OFP's 40% of the original size,
    owed, fraction = divmod(quantity * FACILITATION_PERCENT, 100)
    owed += bool(fraction)
    text = f"The OFP is owed {FACILITATION_PERCENT}% of the whole {quantity}, which is {owed}"
    text += ", rounded up." if fraction else "."
    if allocator.remaining < owed:
        text += (
            f" Only {allocator.remaining} are left." if allocator.remaining else " None are left."
        )
    allocator.give(ofp, owed)
    rule = rules.FACILITATION_ROUNDING if fraction else rules.FACILITATION_GUARANTEE
    allocator.step(rule, text, f"the OFP's {FACILITATION_PERCENT}%")

    # then everyone else at that price, oldest first.
    if others := [each for each in at_price if not each.is_customer]:
        wanted, left = size(others), allocator.remaining
        if left >= wanted:
            text = f"The others at {price} get all their {wanted}."
        elif left:
            text = f"The others at {price} want {wanted}, and take the {left} left, oldest first."
        else:
            text = f"The others at {price} want {wanted}, but nothing is left."
        allocator.give_each(others)
        allocator.step(rules.FACILITATION_OTHERS, text, "the rest, by time")

    # (a): the OFP stands behind the whole order.
    if balance := allocator.remaining:
        allocator.give(ofp)
        allocator.step(
            rules.FACILITATION_BALANCE,
            f"The OFP takes the last {balance}, which nobody else wants.",
            "the balance",
        )

    text = f"Facilitated; the OFP keeps {allocator.given(ofp)} of {quantity}."
    return Allocation(Reason(rules.FACILITATION_GUARANTEE, text), tuple(allocator.steps), ignored)
