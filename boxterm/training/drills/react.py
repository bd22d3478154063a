"""Win the auction at a profit, in time, or see that it cannot be done and pass."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

from boxterm.language.scope import USER
from boxterm.session.one_key import CENTS_BETTER
from boxterm.training.drills import random_auctions, steps
from boxterm.training.drills.auction_setup import WAIT_OUT, AuctionSetup, ending, play
from boxterm.training.drills.question import Branch, Question, Unreadable, Verdict, option
from boxterm.workstation.drawing.allocation_lines import cited
from boxterm.workstation.drawing.spans import Line, Span, clickable, joined, money
from engine.protocol.events import AuctionStarted
from engine.protocol.explanations import Citation, Explanation
from engine.protocol.prices import SHARES_PER_CONTRACT, dollars, spread
from engine.protocol.terms import Mechanism
from engine.rulebook import block, pip

PASS = "0"
KEYS = (*CENTS_BETTER, PASS)


class Result(NamedTuple):
    explanation: Explanation
    profit: int  # cents


class React(Question):
    """Nothing is hidden: all that competes is on the book before the broadcast."""

    title = "Win the auction at a profit, or pass"
    prompt = "1 its price, 2 a cent better, 3 two cents better, 0 pass"

    def __init__(self, setup: AuctionSetup, edge: int) -> None:
        self.setup, self.value = setup, setup.at(edge)
        before = play(setup.script())
        broadcast = next(e for e in before.take_events() if isinstance(e, AuctionStarted))
        self.window = broadcast.ends - broadcast.time
        self._book = before.view.board.books[broadcast.instrument]
        self._results = {key: self._try(key, 0) for key in CENTS_BETTER}
        best = max(self._results, key=lambda key: self._results[key].profit)
        self.solution = best if self._results[best].profit > 0 else PASS
        self.cited = [self._deciding(key) for key in dict.fromkeys((best, "1"))]

    def lines(self, width: int) -> list[Line]:
        """What can be studied before the broadcast."""
        nbbo = spread(self._book.national_bid, self._book.national_ask)
        market = [Span("NBBO ", "dim"), Span(nbbo), Span("    your value ", "dim")]
        market.append(Span(dollars(self.value), "own bold"))
        return [market, *map(self.setup.row, self.setup.parties)]

    def keys(self, click: Callable[[str], None]) -> Line:
        side = self.setup.side.opposite
        lead = [Span(f"{side.capitalize()} {self.setup.quantity}", f"{side} bold"), Span(" at")]
        labels = {key: dollars(self.setup.at(cents)) for key, cents in CENTS_BETTER.items()}
        labels[PASS] = "pass"
        keys = (clickable(option(key, label), partial(click, key)) for key, label in labels.items())
        return joined([lead, *keys], "    ")

    def mark(self, answer: str, after: int = 0) -> Verdict:
        """`after` is the milliseconds from the broadcast to the key."""
        if answer not in KEYS:
            raise Unreadable(f"Press {self.prompt}.")
        if after >= self.window:
            return self.missed(after)
        if answer == PASS:
            right, key = self.solution == PASS, "1" if self.solution == PASS else self.solution
            summary = f"You passed in {after} ms; {'no' if right else 'a'} price wins at a profit."
            result = self._results[key]
        else:
            key, result = answer, self._try(answer, after)
            right, summary = result.profit > 0, f"{after} ms. You got {self._gain(result)}."
        summary += "" if right else self._advice
        rules = self.cited if right else [self._deciding(key)]
        return Verdict(right, summary, rules, partial(self._explain, key, result), after)

    def missed(self, after: int | None = None) -> Verdict:
        late = "No key in time." if after is None else f"You were late by {after - self.window} ms."
        key = "1" if self.solution == PASS else self.solution
        explain = partial(self._explain, key, self._results[key])
        return Verdict(False, late + self._advice, [block.WINDOW], explain, after)

    @property
    def _advice(self) -> str:
        if self.solution == PASS:
            return f" No price made a profit: [{PASS}] passes."
        return f" The best key was [{self.solution}]."

    def _try(self, key: str, after: int) -> Result:
        setup = self.setup
        response = f"{USER}: respond {setup.quantity} @ {dollars(setup.at(CENTS_BETTER[key]))}"
        lines = [f"participant {USER} mm", *setup.script()]
        explanation = ending(play([*lines, *[f"wait {after}ms"] * bool(after), response, WAIT_OUT]))
        own = [award for award in explanation.allocation.awards if award.owner == USER]
        edge = sum((award.price - self.value) * award.quantity for award in own)
        return Result(explanation, setup.side.sign * edge * SHARES_PER_CONTRACT)

    def _deciding(self, key: str) -> Citation:
        """The rule that gave the response its contracts, or kept it from any."""
        allocation = self._results[key].explanation.allocation
        rules = [each.reason.rule for each in allocation.left_out if each.interest.owner == USER]
        rules += [s.rule for s in allocation.steps if any(a.owner == USER for a in s.awards)]
        return rules[0] if rules else allocation.outcome.rule

    def _gain(self, result: Result) -> str:
        got = result.explanation.allocation.quantity_for(USER)
        return f"{got}, for a P&L of {money(result.profit).text}" if got else "none"

    def _explain(self, key: str, result: Result, width: int) -> list[Line]:
        lines = []
        for each, other in self._results.items():
            line = option(each, f"{dollars(self.setup.at(CENTS_BETTER[each]))} gets ")
            line.append(Span(self._gain(other), "gain" if other.profit > 0 else "dim"))
            lines += cited(line, self._deciding(each), width)
        heading = [Span(f"With [{key}]:", "dim")]
        return [*lines, [], heading, *steps.explain(result.explanation, None, "", width)]


def _branch(
    rule: Citation,
    mechanism: Mechanism,
    edges: tuple[int, ...],
    rival: int | None = None,
    solution: str | None = None,
) -> Branch:
    """An edge is the cents between the auction's price and the trainee's value."""

    def make(rng: Random) -> React:
        setup = AuctionSetup.draw(rng, mechanism)
        if rival is not None:
            account = random_auctions.MAKER if rival else random_auctions.CUSTOMER
            setup.add(account, setup.tenths(rng, 1, 4), rival, on_book=True)
        return React(setup, rng.choice(edges))

    return Branch(rule, make, solution)


BRANCHES = (
    _branch(block.FACILITATION_OTHERS, Mechanism.FACILITATION, (1,), solution="1"),
    _branch(block.FACILITATION_OTHERS, Mechanism.FACILITATION, (-2, -1), solution=PASS),
    _branch(block.FACILITATION_IMPROVED, Mechanism.FACILITATION, (3, 4)),
    _branch(block.OUTSIDE_NBBO, Mechanism.FACILITATION, (3, 4), rival=2, solution="3"),
    _branch(block.BEHIND_CUSTOMER, Mechanism.FACILITATION, (1, 2, 3), rival=0),
    _branch(block.SOLICITATION_IMPROVED, Mechanism.SOLICITATION, (2, 3), solution="2"),
    _branch(block.SOLICITATION_CROSS, Mechanism.SOLICITATION, (1,), solution=PASS),
    _branch(pip.MARKET_MAKERS, Mechanism.PIP, (-1, 1, 1, 2)),
)
