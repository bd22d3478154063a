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
    priority = book_priority(book, quantity)
    allocator = Allocator(quantity)

    def result(rule: Citation, step: str, outcome: str) -> Allocation:
        allocator.step(rule, step)
        return Allocation(Reason(rule, outcome), tuple(allocator.steps), ignored)

    # (ii)(3): the book and the responses together improve on the whole order.
    if size(better) >= quantity:
        allocator.give_each(better)
        return result(
            rules.SOLICITATION_IMPROVED,
            f"{size(better)} at prices better than {price} cover all {quantity}.",
            "Improved in full; the Solicited Order is cancelled.",
        )
    allocator.step(
        rules.SOLICITATION_ORDER,
        f"Better prices are tried first, and must cover all {quantity}. "
        f"They come to {size(better)}.",
    )

    # (ii)(2): a customer has Book Priority, and the book alone can fill the order.
    if priority and size(book) >= quantity:
        allocator.give_each(book)
        return result(
            rules.SOLICITATION_BOOK,
            f"A customer has Book Priority, and the book's {size(book)} cover all {quantity}.",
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
        return result(
            rules.SOLICITATION_CROSS,
            "No Book Priority customer and no better price is on the book.",
            f"Crossed: all {quantity} at {price}.",
        )

    # (ii)(4): something does, and the Surrender Quantity covers it or not.
    obstacle = _describe(facts, owed)
    text = f"The Surrender Quantity is {facts.surrender}, and {obstacle}."
    if size(owed) > facts.surrender:
        allocator.step(rules.SURRENDER, text)
        cause = f"{obstacle}; surrender {size(owed)} to cross"
        return block.cancelled(rules.SURRENDER, cause, allocator, ignored)
    block.give_with_customers_at_price(allocator, facts, owed)
    allocator.step(rules.SURRENDER, text)
    allocator.give(solicited)
    return result(
        rules.SURRENDER,
        "The Solicited Order takes the rest.",
        f"Crossed {allocator.given(solicited)} at {price}, after surrendering {size(owed)}.",
    )


def book_priority(book: list[Interest], quantity: int) -> list[Interest]:
    """The customers whom the agency order would have reached, had it gone to the book."""
    found, ahead = [], 0
    for each in book:
        if each.is_customer and ahead < quantity:
            found.append(each)
        ahead += each.quantity
    return found


def _describe(facts: AuctionFacts, owed: list[Interest]) -> str:
    if len(owed) > 1:
        return f"customers and better prices on the book come to {size(owed)}"
    only = owed[0]
    verb = f"{facts.side.opposite.noun}s"
    return f"a {only.account} {verb} {only.quantity} at {dollars(only.price)}"
