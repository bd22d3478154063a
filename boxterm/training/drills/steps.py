"""The picture of an allocation, with a mark at the step where an answer first left it."""

from boxterm.picture.building import of_ended
from boxterm.picture.model import Picture
from boxterm.training.drills.auction_setup import listed
from boxterm.workstation.drawing.allocation_lines import cited
from boxterm.workstation.drawing.picture_lines import PictureLines
from boxterm.workstation.drawing.spans import Line, Span, wrap
from engine.protocol.explanations import Basis, Citation, Explanation, LeftOut, Step
from engine.rulebook import RULES, block

FAULT = Span("   ✗ ", "error bold")


def rule_lines(rule: Citation, width: int, indent: int = 0) -> list[Line]:
    entry = RULES[rule.id]
    text = [Span(" " * indent), Span(f"{entry.title}. ", "alert"), Span(entry.summary, "dim")]
    return cited(text, rule, width, indent)


def explain(
    explanation: Explanation,
    fault: Step | LeftOut | None,
    remark: str,
    width: int,
    picture: Picture | None = None,
) -> list[Line]:
    """By default the auction is in the drills' own series."""
    drawn = PictureLines(picture or of_ended(explanation, listed()), width)
    lines = [drawn.terms(), *drawn.ladder(), *drawn.bars()]

    def correction(rule: Citation) -> list[Line]:
        # The step that cites the order of outcomes is the one that adds up the better prices.
        rule = block.SOLICITATION_IMPROVED if rule == block.SOLICITATION_ORDER else rule
        return wrap([FAULT, Span(remark, "error bold")], width, 5) + rule_lines(rule, width, 5)

    lines += drawn.left_out()
    lines += correction(fault.reason.rule) if isinstance(fault, LeftOut) else []
    for number, step in enumerate(explanation.allocation.steps, 1):
        lines += drawn.steps(number) + (correction(step.rule) if step is fault else [])
    return lines + drawn.outcome()


def deciding_step(explanation: Explanation) -> Step:
    allocation = explanation.allocation
    citing = (step for step in allocation.steps if step.rule == allocation.outcome.rule)
    return next(citing, allocation.steps[-1])


def rules_applied(explanation: Explanation) -> list[Citation]:
    """Those that gave out contracts or left someone out."""
    allocation = explanation.allocation
    rules = [each.reason.rule for each in allocation.left_out]
    return list(dict.fromkeys(rules + [step.rule for step in allocation.steps if step.awards]))


def our_own(explanation: Explanation) -> list[Citation]:
    """The readings and house rules on which it rests. The order of outcomes decides none here."""
    rules = [*rules_applied(explanation), *(step.rule for step in explanation.allocation.steps)]
    ours = (each for each in rules if each.basis is not Basis.TEXT)
    return list(dict.fromkeys(each for each in ours if each != block.SOLICITATION_ORDER))
