"""Who gets what?"""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from random import Random

from boxterm.language import values
from boxterm.language.errors import LanguageError, either
from boxterm.language.tokens import Token
from boxterm.training.drills import random_auctions, steps
from boxterm.training.drills.auction_setup import AuctionSetup
from boxterm.training.drills.question import Branch, Question, Unreadable, Verdict
from boxterm.training.drills.random_auctions import CUSTOMER, MAKER, OTHERS
from boxterm.workstation.drawing.spans import Line
from engine.protocol.explanations import Citation, LeftOut, Step
from engine.protocol.terms import Mechanism
from engine.rulebook import block, pip


def read_quantity(word: str) -> int:
    try:
        return 0 if word in ("none", "-") else values.quantity(Token(word, 1))
    except LanguageError as error:
        raise Unreadable(str(error)) from None


class Allocate(Question):
    def __init__(self, setup: AuctionSetup) -> None:
        self.setup, self.explanation = setup, setup.run()
        self.names = [setup.contra, *(party.name for party in setup.parties)]
        self.shares = {name: self.explanation.allocation.quantity_for(name) for name in self.names}
        self.title = f"{setup.mechanism.noun}: who gets what?"
        self.prompt = f"Contracts for {', '.join(self.names)}, in that order"
        self.example = f"{len(self.names)} numbers with spaces between, and 0 for none"
        self.solution = " ".join(map(str, self.shares.values()))
        self.cited = steps.rules_applied(self.explanation)

    def lines(self, width: int) -> list[Line]:
        return self.setup.lines(width)

    def mark(self, answer: str) -> Verdict:
        given = self._read(answer)
        summary = ", ".join(f"{name} {share}" for name, share in self.shares.items()) + "."
        explain = partial(steps.explain, self.explanation)
        if given == self.shares:
            return Verdict(True, summary, self.cited, partial(explain, None, ""))
        fault, name = self._first_fault(given)
        remark = f"You gave {name} {given[name]}; it gets {self.shares[name] or 'none'} in all."
        rule = fault.rule if isinstance(fault, Step) else fault.reason.rule
        return Verdict(False, summary, [rule], partial(explain, fault, remark))

    def _read(self, answer: str) -> dict[str, int]:
        """Numbers in the table's order, or names each with a number."""
        words = re.sub(r"[;:=/]|,(?![0-9]{3}\b)", " ", answer.casefold()).split()
        if words and words[0] in self.names and len(words) % 2 == 0:
            named = dict(zip(words[::2], map(read_quantity, words[1::2]), strict=True))
            if len(named) * 2 != len(words) or not set(named) <= set(self.names):
                raise Unreadable(f"Name each at most once: {either(self.names)}.")
            return {name: named.get(name, 0) for name in self.names}
        numbers = list(map(read_quantity, words))
        if len(numbers) != len(self.names):
            raise Unreadable(
                f"Give {len(self.names)} numbers, one for each row. That was {len(numbers)}."
            )
        return dict(zip(self.names, numbers, strict=True))

    def _first_fault(self, given: dict[str, int]) -> tuple[Step | LeftOut, str]:
        """The first step that the answer cannot be squared with, and for whom."""
        allocation = self.explanation.allocation
        wrong = [name for name in self.names if given[name] != self.shares[name]]
        for each in allocation.left_out:
            if each.interest.owner in wrong:
                return each, each.interest.owner
        so_far: Counter[str] = Counter()
        for step in allocation.steps:
            for award in step.awards:
                name = award.owner
                so_far[name] += award.quantity
                if name in wrong and so_far[name] >= min(given[name] + 1, self.shares[name]):
                    return step, name
        return allocation.steps[-1], wrong[0]  # by then nothing was left for it


def _branch(rule: Citation, make: Callable[[Random], AuctionSetup]) -> Branch:
    return Branch(rule, lambda rng: Allocate(make(rng)))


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
