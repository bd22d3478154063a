"""An allocation as the Why page shows it, with a mark where an answer first left it."""

from boxterm.language.narration import recipient_text
from boxterm.workstation import wording
from boxterm.workstation.text import Line, Span, bar, justify, width_of, wrap
from engine.protocol.explanations import Citation, Explanation, LeftOut, Step
from engine.protocol.prices import dollars
from engine.rulebook import RULES

BAR = 10
FAULT = Span("   ✗ ", "error bold")


def cited(text: Line, rule: Citation, width: int, indent: int = 0) -> list[Line]:
    """The text, with its citation at the right margin."""
    lines, citation = wrap(text, width, indent), wording.citation(rule)
    if width_of(lines[-1]) + width_of(citation) >= width:
        lines.append([])
    return [*lines[:-1], justify(lines[-1], citation, width)]


def rule_lines(rule: Citation, width: int, indent: int = 0) -> list[Line]:
    entry = RULES[rule.id]
    text = [Span(" " * indent), Span(f"{entry.title}. ", "alert"), Span(entry.summary, "dim")]
    return wrap(text, width, indent)


def explain(
    explanation: Explanation, fault: Step | LeftOut | None, remark: str, width: int
) -> list[Line]:
    allocation, lines = explanation.allocation, []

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
            colour = "dim" if award.account is None or award.account.is_own else "customer"
            line = [
                Span(f"     {recipient_text(award):<19}"),
                Span(f"{award.quantity:>5} @ {dollars(award.price):<6}", "bold"),
                Span(f"{bar(award.quantity / explanation.quantity, BAR):<{BAR}} ", colour),
            ]
            note = [Span(award.note, "dim")]
            fits = width_of(line + note) <= width
            lines += [line + note] if fits else [line, *wrap([Span(" " * 6), *note], width, 6)]
        lines += correction(step.rule) if step is fault else []
    return lines + wrap([Span(allocation.outcome.text, "bold")], width)


def deciding_step(explanation: Explanation) -> Step:
    allocation = explanation.allocation
    return next(step for step in allocation.steps if step.rule == allocation.outcome.rule)


def rules_applied(explanation: Explanation) -> list[Citation]:
    """Those that gave out contracts or left someone out."""
    allocation = explanation.allocation
    rules = [each.reason.rule for each in allocation.left_out]
    return list(dict.fromkeys(rules + [step.rule for step in allocation.steps if step.awards]))
