"""All of docs/rules.md."""

from collections.abc import Iterator

from boxterm.rulebook import EDITION, MARKS
from boxterm.rulebook.glossary import GLOSSARY
from engine import rulebook
from engine.protocol.explanations import Citation
from engine.rulebook.paragraphs import LATER_NUMBERS

CHAPTERS = {
    "The book": rulebook.book,
    "Order types": rulebook.order_types,
    "The trade-through filter": rulebook.filtering,
    "The trading day": rulebook.day,
    "Every auction": rulebook.auctions,
    "Facilitation and Solicitation": rulebook.block,
    "The PIP": rulebook.pip,
    "Directed Orders": rulebook.directed,
    "Complex Orders and the COPIP": rulebook.complex_orders,
    "Conduct": rulebook.conduct,
}

_USE = """\
| To | In a shell | In the workstation |
|---|---|---|
| List every rule and term | `boxterm rules` | `f2`, which puts the rules cited on screen first |
| Search by word or paragraph | `boxterm rules "31(b)(ii)(4)"` | type, or `:rules surrender` |
| Open a citation | | click it |
| Run a rule's example | `boxterm rules surrender --run` | `enter` |
| See why you were flagged | `boxterm run FILE --explain` | `!`, then `enter` |

An example runs on an empty exchange of its own. `boxterm rules` exits with 1 if nothing matches,
and in a terminal gives long output to your `PAGER`.
The exchange does not prevent a breach of the rules under [Conduct](#conduct): it flags it.
"""


def sections() -> Iterator[str]:
    later = ", ".join(f"Sec. {old} became {new}" for old, new in LATER_NUMBERS.items())
    lines = ["# The rules", "", f"{EDITION} {later}.", ""]
    lines += [f"- **{basis.noun}**: {meaning}." for basis, meaning in MARKS.items()]
    lines += ["", _USE]
    for title, chapter in CHAPTERS.items():
        lines += [f"## {title}", "", "| Paragraph | Mark | Rule |", "|---|---|---|"]
        for cited in vars(chapter).values():
            if isinstance(cited, Citation):
                rule = rulebook.RULES[cited.id]
                words = f"**{rule.title}.** {rule.summary}"
                lines.append(f"| {cited.paragraph} | {cited.basis.noun} | {words} |")
        lines.append("")
    lines += ["## Glossary", "", *(f"- **{term.title}.** {term.summary}" for term in GLOSSARY)]
    return (f"{line}\n" for line in lines)
