"""Allowed or not, and under which paragraph?"""

from collections.abc import Callable, Mapping
from functools import partial
from random import Random

from boxterm.training.drills import conduct_cases, steps
from boxterm.training.drills.auction_setup import WAIT_OUT, play
from boxterm.training.drills.conduct_cases import ConductCase
from boxterm.training.drills.question import Branch, Question, Verdict, choose
from boxterm.workstation.drawing.allocation_lines import cited
from boxterm.workstation.drawing.spans import Line, Span, wrap
from engine.protocol.explanations import Basis, Citation
from engine.rulebook import RULES, conduct

ALLOWED = "allowed"
TOPICS = {
    conduct.PRINCIPAL: ("own customer", conduct_cases.principal),
    conduct.SOLICITED: ("solicited order", conduct_cases.solicited),
    conduct.REENTRY: ("cancel, re-enter", conduct_cases.reentry),
    conduct.AFFILIATE: ("affiliate", conduct_cases.affiliate),
    conduct.NOTICE: ("no notice", conduct_cases.notice),
    conduct.DISCLOSURE: ("disclosure", conduct_cases.disclosure),
    conduct.HEDGING: ("hedging ahead", conduct_cases.hedge),
}
_SPELLINGS = dict.fromkeys(("0", ALLOWED, "ok", "yes"), ALLOWED) | {
    word.casefold(): rule.id
    for number, (rule, (label, _)) in enumerate(TOPICS.items(), 1)
    for word in (str(number), label, rule.id, rule.paragraph, rule.paragraph.rpartition("Sec. ")[2])
}


class Conduct(Question):
    title = "Allowed or not, and under which paragraph?"
    prompt = "0 if it is allowed, or else the number of the rule that it breaks"
    choices: Mapping[str, Line] = {"0": [Span(ALLOWED)]} | {
        str(number): [Span(f"{label} "), Span(rule.paragraph, "dim")]
        for number, (rule, (label, _)) in enumerate(TOPICS.items(), 1)
    }

    def __init__(self, topic: Citation, tell: Callable[[ConductCase], None], rng: Random) -> None:
        self.case = ConductCase(rng)
        tell(self.case)
        self.flags = play([*self.case.script, WAIT_OUT]).view.blotter("ofp1").flags
        self.cited = [flag.reason.rule for flag in self.flags] or [topic]
        self.solution = self.cited[0].id if self.flags else ALLOWED

    def lines(self, width: int) -> list[Line]:
        return [line for time, text in self.case.told for line in _timed(time, text, width)]

    def mark(self, answer: str) -> Verdict:
        said = choose(answer, _SPELLINGS, f"Type 0 to {len(TOPICS)}.")
        rule = self.cited[0]
        summary = f"Not allowed, under {rule.paragraph}." if self.flags else "It is allowed."
        # Nobody is marked wrong for keeping to the filed words where we read an exception in.
        is_arguable = said == rule.id and rule.basis is not Basis.TEXT
        summary += " That is our reading, and the filed words allow yours." * (
            is_arguable and not self.flags
        )
        return Verdict(
            said == self.solution or is_arguable, summary, self.cited, partial(self._explain, said)
        )

    def _explain(self, said: str, width: int) -> list[Line]:
        lines, rule = [], self.cited[0]
        for flag in self.flags:
            lines += cited([Span(flag.reason.text, "bold")], flag.reason.rule, width)
            lines += [line for e in flag.evidence for line in _timed(e.time, e.text, width)]
            lines += wrap([Span("Allowed instead: ", "gain"), Span(flag.allowed)], width)
        if not self.flags:
            lines += cited([Span("Nothing is flagged. The nearest rule:")], rule, width)
            lines += steps.rule_lines(rule, width)
        if said not in (self.solution, ALLOWED) and said != rule.id:
            named = RULES[said].citation
            lines += [[], *cited([Span("The rule that you named:", "error")], named, width)]
            lines += steps.rule_lines(named, width)
        return lines


def _timed(time: int, text: str, width: int) -> list[Line]:
    return wrap([Span(f"{time / 1000:>6.2f} s  ", "accent"), Span(text)], width, 10)


BRANCHES = tuple(
    Branch(rule, partial(Conduct, rule, tell), solution)
    for rule, (_, tell) in TOPICS.items()
    for solution in (rule.id, ALLOWED)
)
