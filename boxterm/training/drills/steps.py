"""An allocation as the Why page shows it, with a mark where an answer first left it."""

from boxterm.workstation.drawing.allocation_lines import award_lines, cited
from boxterm.workstation.drawing.spans import Line, Span, wrap
from engine.protocol.explanations import Citation, Explanation, LeftOut, Step
from engine.protocol.prices import dollars
from engine.rulebook import RULES

FAULT = Span("   ✗ ", "error bold")


def rule_lines(rule: Citation, width: int, indent: int = 0) -> list[Line]:
    entry = RULES[rule.id]
    text = [Span(" " * indent), Span(f"{entry.title}. ", "alert"), Span(entry.summary, "dim")]
    return wrap(text, width, indent)


def explain(
    explanation: Explanation, fault: Step | LeftOut | None, remark: str, width: int
) -> list[Line]:
    allocation, lines = explanation.allocation, list[Line]()

    def correction(rule: Citation) -> list[Line]:
        return wrap([FAULT, Span(remark, "error bold")], width, 5) + rule_lines(rule, width, 5)

    for each in allocation.left_out:
        interest = each.interest
        who = f"{interest.owner} {interest.quantity} @ {dollars(interest.price)}"
        text = [Span("ignored: ", "alert"), Span(f"{who}, {each.reason.text}")]
        lines += cited(text, each.reason.rule, width, 2)
        lines += correction(each.reason.rule) if each is fault else []
    for number, step in enumerate(allocation.steps, 1):
        style = "bold" if step is fault else "" if step.awards else "dim"
        text = [Span(f"{number}. ", "accent bold"), Span(step.text, style)]
        lines += cited(text, step.rule, width, 3)
        for award in step.awards:
            lines += award_lines(award, explanation.quantity, width)
        lines += correction(step.rule) if step is fault else []
    return lines + cited([Span(allocation.outcome.text, "bold")], allocation.outcome.rule, width)


def deciding_step(explanation: Explanation) -> Step:
    allocation = explanation.allocation
    citing = (step for step in allocation.steps if step.rule == allocation.outcome.rule)
    return next(citing, allocation.steps[-1])


def rules_applied(explanation: Explanation) -> list[Citation]:
    """Those that gave out contracts or left someone out."""
    allocation = explanation.allocation
    rules = [each.reason.rule for each in allocation.left_out]
    return list(dict.fromkeys(rules + [step.rule for step in allocation.steps if step.awards]))
