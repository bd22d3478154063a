"""What is the smallest Surrender Quantity that lets the Solicited Order trade?"""

from collections.abc import Callable
from functools import partial
from random import Random

from msgspec.structs import replace

from boxterm.picture.predictions import read_quantity
from boxterm.training.drills import random_auctions, steps
from boxterm.training.drills.auction_setup import SOLICITED, AuctionSetup
from boxterm.training.drills.question import Branch, Question, Unreadable, Verdict
from boxterm.workstation.drawing.spans import Line
from engine.protocol.explanations import Citation, Explanation
from engine.rulebook import block

NEVER = "never"


class Surrender(Question):
    title = "Solicitation: how much must be surrendered?"
    note = "oldest first"
    prompt = f"The smallest Surrender Quantity that lets {SOLICITED} trade, or '{NEVER}'"
    example = f"0 if none is needed, {NEVER} if none would help"

    def __init__(self, setup: AuctionSetup) -> None:
        self.setup = setup
        # Offered everything, the engine takes only what it needs.
        generous = self._run(setup.quantity).allocation
        kept = generous.quantity_for(SOLICITED)
        self.least = setup.quantity - kept if kept else None
        self.solution = NEVER if self.least is None else str(self.least)
        self.cited = [generous.outcome.rule]

    @property
    def our_own(self) -> list[Citation]:
        return steps.our_own(self._run(self.setup.quantity))

    def lines(self, width: int) -> list[Line]:
        return self.setup.lines(width, with_surrender=False)

    def mark(self, answer: str) -> Verdict:
        said, least = self._read(answer), self.least
        too_little = said is not None and (least is None or said < least)
        shown = self._run((said if too_little else least) or 0)
        if said is None:
            remark = f"You said {NEVER}, but {least} works."
        elif too_little:
            remark = f"With your {said}, {SOLICITED} does not trade."
        else:
            remark = f"Your {said} works, but so does {least}."
        fault = None if said == least else steps.deciding_step(shown)
        summary = "No Surrender Quantity helps." if least is None else f"The least is {least}."
        explain = partial(steps.explain, shown, fault, remark)
        return Verdict(said == least, summary, self.cited, explain)

    def _read(self, answer: str) -> int | None:
        word = answer.strip().casefold()
        if word in (NEVER, "n"):
            return None
        if word in ("none", "-"):
            raise Unreadable(f"Type 0 if none is needed, or '{NEVER}' if none would help.")
        if (said := read_quantity(word)) > self.setup.quantity:
            raise Unreadable(f"A Surrender Quantity is from 0 to {self.setup.quantity} here.")
        return said

    def _run(self, surrender: int) -> Explanation:
        return replace(self.setup, surrender=surrender).run()


def _branch(rule: Citation, make: Callable[[Random], AuctionSetup]) -> Branch:
    return Branch(rule, lambda rng: Surrender(make(rng)))


BRANCHES = (
    _branch(block.SURRENDER, random_auctions.customer_in_the_way),
    _branch(block.SURRENDER, random_auctions.customer_in_the_way),  # the heart of this drill
    _branch(block.SURRENDER, random_auctions.solicitation),
    _branch(block.SOLICITATION_CROSS, random_auctions.harmless_book),
    _branch(block.SOLICITATION_BOOK, random_auctions.deep_book),
    _branch(block.SOLICITATION_THROUGH, random_auctions.behind_the_market),
)
