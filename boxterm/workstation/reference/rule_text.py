"""An entry of the rulebook, its example and the example's run, as lines."""

from boxterm.rulebook import MARKS, examples
from boxterm.rulebook.glossary import Term
from boxterm.rulebook.search import Entry, later_number, rule_of
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, restyled, wrap
from engine.rulebook import Rule


def entry(shown: Entry, width: int) -> list[Line]:
    rule = rule_of(shown)
    heading, basis = [Span(shown.title, "bold")], rule.citation.basis
    if isinstance(shown, Term):
        remark = [Span(f"See {rule.title}, ", "dim"), *formatting.citation(rule.citation)]
    else:
        later = later_number(rule)
        heading.append(Span(f"  {rule.citation.paragraph}", "accent"))
        heading.append(Span(f" (later in {later})" if later else "", "dim"))
        remark = [formatting.basis(basis), Span(f": {MARKS[basis]}.", "dim")]
    parts: list[Line] = [heading, [Span(shown.summary)], remark, []]
    return [line for part in parts for line in wrap(part, width)]


def example(rule: Rule, width: int) -> list[Line]:
    lines = [[Span("Example", "alert bold")]]
    for text in examples.example(rule).lines:
        style = "italic" if text[:1] == "#" else "gain" if text.startswith("expect") else "dim"
        lines += wrap([Span(text, style)], width, 2)
    return lines


def run(rule: Rule, width: int) -> tuple[list[Line], int]:
    """The lines, and which is the first to cite the rule."""
    lines = [[Span("The example, run on an exchange of its own", "alert bold")]]
    citing = []
    for move in examples.run(rule):
        mark = Span("✓ ", "gain bold") if move.held else Span("✗ ", "error bold")
        typed = [Span("› ", "accent") if move.held is None else mark, Span(move.text, "bold")]
        lines += wrap(typed, width, 4)
        for remark in move.remarks:
            line = [Span(remark.text)]
            if remark.rule:
                text = remark.text.replace(f"[{remark.rule}]", "")
                line = [Span(text), *formatting.citation(remark.rule)]
            own = remark.rule and remark.rule.id == rule.citation.id
            if own:
                citing.append(len(lines))
                line = [*restyled(line[:1], "accent"), *line[1:]]
            lines += wrap([Span("  ▸ " if own else "    ", "accent"), *line], width, 9)
    return lines, citing[0] if citing else 0
