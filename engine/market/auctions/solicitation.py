"""The Solicitation Auction, Sec. 31(b)."""

from engine.market.auctions import block, starting
from engine.market.auctions.allocator import Allocator, size
from engine.market.book.state import Refusal, State
from engine.protocol.commands import Solicit
from engine.protocol.explanations import Allocation, AuctionFacts, Citation, Interest, Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import Kind, Mechanism, Role
from engine.rulebook import block as rules


def start(state: State, command: Solicit) -> str:
    starting.check_least_size(rules.SOLICITATION_SIZE, Mechanism.SOLICITATION, command.quantity)
    contra = state.participant(command.contra)
    if contra.role is Role.MM:
        raise Refusal(
            rules.SOLICITED_MARKET_MAKER,
            f"{contra.name} is a market maker in this class, and cannot be solicited.",
        )
    if contra.name == command.by:
        raise Refusal(
            rules.SOLICITED_SELF, f"{command.by} cannot solicit itself; use a Facilitation."
        )
    starting.check_surrender(rules.SURRENDER, command.surrender, command.quantity)
    starting.check(state, Mechanism.SOLICITATION, command)
    auction = starting.begin(state, Mechanism.SOLICITATION, command, contra)
    auction.surrender = command.surrender
    return auction.id


def allocate(facts: AuctionFacts) -> Allocation:
    solicited, quantity, price = facts.contra, facts.quantity, dollars(facts.price)
    assert solicited is not None
    interest, ignored = block.eligible(facts)
    better = block.better_priced(facts, interest)
    book = [each for each in interest if each.kind is not Kind.RESPONSE]
    reached = _within_reach(book, quantity)
    priority = [each for each in reached if each.is_customer]  # Book Priority
    allocator = Allocator(quantity)

    def result(rule: Citation, text: str, label: str, outcome: str) -> Allocation:
        allocator.step(rule, text, label)
        return Allocation(Reason(rule, outcome), tuple(allocator.steps), ignored)

    # (ii)(3): the book and the responses together improve on the whole order.
    if size(better) >= quantity:
        block.give_to_better_prices(allocator, facts, better, rules.SOLICITATION_IMPROVED)
        text = "Improved in full; the Solicited Order is cancelled."
        outcome = Reason(rules.SOLICITATION_IMPROVED, text)
        return Allocation(outcome, tuple(allocator.steps), ignored)
    text = f"Prices better than {price} come to only {size(better)}, and would need all {quantity}."
    allocator.step(
        rules.SOLICITATION_ORDER, text if better else f"Nobody has a better price than {price}."
    )

    # (ii)(2): a customer has Book Priority, and the book alone can fill the order.
    if priority and size(book) >= quantity:
        allocator.give_each(book)
        return result(
            rules.SOLICITATION_BOOK,
            f"A customer has Book Priority, and the book has {size(book)}, enough for all "
            f"{quantity}. It fills by price and then time.",
            "the book fills it",
            "The book fills it; the Solicited Order is cancelled.",
        )

    # (ii)(1): no trade through BOX or the NBBO.
    if through := block.trade_through(facts):
        allocator.step(rules.SOLICITATION_THROUGH, f"{through}.")
        return block.cancelled(rules.SOLICITATION_THROUGH, through, allocator, ignored)

    # (ii)(1): nothing on the book stands in the way.
    ahead = {*priority, *block.better_priced(facts, book)}
    owed = [each for each in book if each in ahead]
    if not owed:
        allocator.give(solicited)
        text = "The book has no better price, and no customer with Book Priority."
        return result(
            *block.passing_over(reached, rules.SOLICITATION_CROSS, text),
            "the cross",
            f"Crossed: all {quantity} at {price}.",
        )

    # (ii)(4): something does, and the Surrender Quantity covers it or not.
    obstacle = _describe(facts, owed)
    text = f"The book is in the way: {obstacle}. The Surrender Quantity of {facts.surrender}"
    if size(owed) > facts.surrender:
        allocator.step(
            *block.passing_over(reached, rules.SURRENDER, f"{text} does not cover that.")
        )
        cause = f"{obstacle}; surrender {size(owed)} to cross"
        return block.cancelled(rules.SURRENDER, cause, allocator, ignored)
    block.give_with_customers_at_price(allocator, facts, owed)
    allocator.step(
        *block.passing_over(reached, rules.SURRENDER, f"{text} covers that."), "surrendered"
    )
    allocator.give(solicited)
    return result(
        rules.SURRENDER,
        "The Solicited Order takes the rest.",
        "the cross",
        f"Crossed {allocator.given(solicited)} at {price}, after surrendering {size(owed)}.",
    )


def _within_reach(book: list[Interest], quantity: int) -> list[Interest]:
    """What the agency order would have reached, had it gone to the book."""
    found, ahead = [], 0
    for each in book:
        if ahead < quantity:
            found.append(each)
        ahead += each.quantity
    return found


def _describe(facts: AuctionFacts, owed: list[Interest]) -> str:
    if len(owed) > 1:
        return f"customers and better prices on the book come to {size(owed)}"
    only = owed[0]
    verb = f"{facts.side.opposite.noun}s"
    who = "Legging Order" if only.kind is Kind.LEGGING else only.account
    return f"a {who} {verb} {only.quantity} at {dollars(only.price)}"
