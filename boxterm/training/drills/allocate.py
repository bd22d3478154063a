"""Who gets what?"""

from collections.abc import Callable, Iterable
from functools import partial
from random import Random

from boxterm.picture import predictions
from boxterm.picture.model import Picture
from boxterm.training.drills import misconceptions, random_auctions, steps
from boxterm.training.drills.auction_setup import AuctionSetup
from boxterm.training.drills.question import Branch, Question, Verdict
from boxterm.training.drills.random_auctions import CUSTOMER, MAKER, OTHERS
from boxterm.workstation.drawing.picture_lines import PictureLines
from boxterm.workstation.drawing.spans import Line, Span
from engine.protocol.explanations import Citation, Explanation
from engine.protocol.terms import Mechanism
from engine.rulebook import block, pip


class Allocation(Question):
    """Of any auction. By default it asks about each owner, in the order of the ladder."""

    def __init__(
        self, explanation: Explanation, picture: Picture | None, names: Iterable[str] = ()
    ) -> None:
        self.explanation, self._picture = explanation, picture
        self.names = list(names) or (predictions.names_in(picture) if picture else [])
        self.shares = {name: explanation.allocation.quantity_for(name) for name in self.names}
        self.title = f"{explanation.mechanism.noun}: who gets what?"
        self.prompt = f"Contracts for {', '.join(self.names)}, in that order"
        self.example = f"{len(self.names)} numbers with spaces between, and 0 for none"
        if len(self.names) == 1:
            self.prompt, self.example = f"Contracts for {self.names[0]}", "a number, or 0 for none"
        self.solution = " ".join(map(str, self.shares.values()))
        self.cited = steps.rules_applied(explanation) or [explanation.allocation.outcome.rule]

    @property
    def our_own(self) -> list[Citation]:
        return steps.our_own(self.explanation)

    def lines(self, width: int) -> list[Line]:
        assert self._picture
        drawn = PictureLines(self._picture.up_to(0), width, "you", with_results=False)
        title = [Span(f"{self._picture.mechanism.noun}  ", "alert bold"), *drawn.terms()]
        return [title, *drawn.second(), *drawn.ladder()]

    def mark(self, answer: str) -> Verdict:
        given = self.read(answer)
        summary = ", ".join(f"{name} {share}" for name, share in self.shares.items()) + "."
        explain = partial(steps.explain, self.explanation, picture=self._picture)
        if (found := predictions.first_fault(self.explanation, given)) is None:
            return Verdict(True, summary, self.cited, partial(explain, None, ""))
        fault, name = found
        remark = f"You gave {name} {given[name]}; it gets {self.shares[name] or 'none'} in all."
        rule = predictions.rule_of(fault)
        diagnosis = misconceptions.diagnose(self.explanation, given)
        diagnosis = diagnosis or f"Your figure for {name} is the first that goes wrong."
        return Verdict(False, summary, [rule], partial(explain, fault, remark), None, diagnosis)

    def read(self, answer: str) -> dict[str, int]:
        return predictions.read_shares(answer, self.names)


class Allocate(Allocation):
    def __init__(self, setup: AuctionSetup) -> None:
        super().__init__(setup.run(), None, [setup.contra, *(each.name for each in setup.parties)])
        self.setup, self.note = setup, "oldest first"

    def lines(self, width: int) -> list[Line]:
        return self.setup.lines(width)


def _branch(rule: Citation, make: Callable[[Random], AuctionSetup]) -> Branch:
    return Branch(rule, lambda rng: Allocate(make(rng)))


PIP_IMPROVED = _branch(pip.LEVEL, random_auctions.pip_bettered)
BRANCHES = (
    _branch(block.FACILITATION_IMPROVED, partial(random_auctions.improved, Mechanism.FACILITATION)),
    _branch(block.FACILITATION_BETTER, random_auctions.facilitation),
    _branch(block.FACILITATION_CUSTOMERS, random_auctions.facilitation),
    _branch(block.FACILITATION_GUARANTEE, random_auctions.facilitation),
    _branch(block.FACILITATION_ROUNDING, random_auctions.odd_facilitation),
    _branch(block.FACILITATION_OTHERS, random_auctions.facilitation),
    _branch(block.FACILITATION_BALANCE, random_auctions.facilitation),
    _branch(block.OUTSIDE_NBBO, random_auctions.stray_response),
    _branch(block.BEHIND_CUSTOMER, random_auctions.facilitation_with_a_book),
    _branch(block.SOLICITATION_IMPROVED, partial(random_auctions.improved, Mechanism.SOLICITATION)),
    _branch(block.SOLICITATION_BOOK, random_auctions.deep_book),
    _branch(block.SOLICITATION_CROSS, random_auctions.harmless_book),
    _branch(block.SURRENDER, random_auctions.customer_in_the_way),
    _branch(pip.LEVEL, random_auctions.pip_at_two_prices),
    _branch(pip.CUSTOMERS, lambda rng: random_auctions.pip(rng, CUSTOMER, MAKER, MAKER)),
    _branch(pip.PRIMARY, lambda rng: random_auctions.pip(rng, *[MAKER] * rng.randint(1, 2))),
    _branch(pip.SURRENDER, random_auctions.pip_with_surrender),
    _branch(pip.QUALITY, lambda rng: random_auctions.pip(rng, MAKER, MAKER, quoting=1)),
    _branch(
        pip.QUALITY_SHARED, lambda rng: random_auctions.pip(rng, MAKER, MAKER, MAKER, quoting=2)
    ),
    _branch(
        pip.MARKET_MAKERS, lambda rng: random_auctions.pip(rng, MAKER, MAKER, rng.choice(OTHERS))
    ),
    _branch(pip.OTHERS, lambda rng: random_auctions.pip(rng, MAKER, *OTHERS)),
    _branch(pip.ADDITIONAL, lambda rng: random_auctions.pip(rng, MAKER, MAKER, MAKER)),
    _branch(
        pip.BALANCE, lambda rng: random_auctions.pip(rng, rng.choice(random_auctions.NON_CUSTOMERS))
    ),
)
