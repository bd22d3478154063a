"""How does this Solicitation end?"""

from collections.abc import Callable, Mapping
from functools import partial
from random import Random

from boxterm.training.drills import random_auctions, steps
from boxterm.training.drills.auction_setup import SOLICITED, AuctionSetup
from boxterm.training.drills.question import Branch, Question, Verdict, choose
from boxterm.workstation.drawing.spans import Line, Span
from engine.protocol.explanations import Allocation, Citation
from engine.protocol.terms import Mechanism
from engine.rulebook import block

ENDINGS = {
    "cross": f"{SOLICITED} trades, all or part",
    "book": "the book fills it",
    "improved": "better prices fill it",
    "cancelled": "nothing trades",
}
_SPELLINGS = {
    word: ending for number, ending in enumerate(ENDINGS, 1) for word in (ending, str(number))
} | {"crossed": "cross", "canceled": "cancelled"}


def ending_of(allocation: Allocation) -> str:
    if not allocation.awards:
        return "cancelled"
    if allocation.quantity_for(SOLICITED):
        return "cross"
    return "book" if allocation.outcome.rule == block.SOLICITATION_BOOK else "improved"


class Outcome(Question):
    title = "Solicitation: how does it end?"
    note = "oldest first"
    prompt = "Your choice, by number or by word"
    choices: Mapping[str, Line] = {
        str(number): [Span(ending), Span(f": {meaning}", "dim")]
        for number, (ending, meaning) in enumerate(ENDINGS.items(), 1)
    }

    def __init__(self, setup: AuctionSetup) -> None:
        self.setup, self.explanation = setup, setup.run()
        self.solution = ending_of(self.explanation.allocation)
        self.cited = [self.explanation.allocation.outcome.rule]

    @property
    def our_own(self) -> list[Citation]:
        return steps.our_own(self.explanation)

    def lines(self, width: int) -> list[Line]:
        return self.setup.lines(width)

    def mark(self, answer: str) -> Verdict:
        said = choose(answer, _SPELLINGS, "Type 1 to 4, or the word.")
        right, allocation = said == self.solution, self.explanation.allocation
        # Better prices are tried first, so that is where a wrong "improved" parts from the rule.
        fault = allocation.steps[0] if said == "improved" else steps.deciding_step(self.explanation)
        remark = f"You said {said}; the answer is {self.solution}."
        explain = partial(steps.explain, self.explanation, None if right else fault, remark)
        return Verdict(right, allocation.outcome.text, self.cited, explain)


def _branch(rule: Citation, make: Callable[[Random], AuctionSetup], ending: str) -> Branch:
    return Branch(rule, lambda rng: Outcome(make(rng)), ending)


BRANCHES = (
    _branch(
        block.SOLICITATION_IMPROVED,
        partial(random_auctions.improved, Mechanism.SOLICITATION),
        "improved",
    ),
    _branch(block.SOLICITATION_BOOK, random_auctions.deep_book, "book"),
    _branch(block.SOLICITATION_THROUGH, random_auctions.behind_the_market, "cancelled"),
    _branch(block.SOLICITATION_CROSS, random_auctions.harmless_book, "cross"),
    _branch(block.SURRENDER, random_auctions.customer_in_the_way, "cross"),
    _branch(block.SURRENDER, random_auctions.customer_in_the_way, "cancelled"),
)
