"""How the steps of an allocation are laid out, on the Why page and in the drills."""

from boxterm.plaintext.narration import recipient_text
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, bar, fit, justify, width_of, wrap
from engine.protocol.explanations import Award, Citation, Step
from engine.protocol.prices import dollars

BAR = 10


def cited(text: Line, rule: Citation, width: int, indent: int = 0) -> list[Line]:
    """The text, with its citation at the right margin."""
    lines, citation = wrap(text, width, indent), formatting.citation(rule)
    if width_of(lines[-1]) + width_of(citation) >= width:
        lines.append([])
    return [*lines[:-1], justify(lines[-1], citation, width)]


def numbered(number: int, step: Step) -> Line:
    """A step that gives nothing out is dimmed."""
    return [Span(f"{number}. ", "accent bold"), Span(step.text, "" if step.awards else "dim")]


def award_lines(award: Award, whole: int, width: int, own: bool = False) -> list[Line]:
    """Who got how many, with a bar for their share of the whole. `own` marks the user's."""
    colour = "dim" if award.account is None or award.account.is_own else "customer"
    line = [
        Span("   ▸ " if own else "     ", "own"),
        *fit([Span(recipient_text(award), "own bold" if own else "")], 19),
        Span(f"{award.quantity:>5} @ {dollars(award.price):<6}", "own bold" if own else "bold"),
        Span(f"{bar(award.quantity / whole, BAR):<{BAR}} ", "own" if own else colour),
    ]
    note = [Span(award.note, "dim")]
    if width_of(line + note) <= width:
        return [line + note]
    return [line, *wrap([Span(" " * 6), *note], width, 6)]
