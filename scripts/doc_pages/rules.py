"""All of docs/rules.md."""

from collections.abc import Iterator

from boxterm.rulebook import EDITION, MARKS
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

_SCOPE = """\
The filings cover the Facilitation and Solicitation Auctions (Sec. 31), crossing orders (Sec. 17),
the trade-through filter (Sec. 16), order types (7110), the opening (7070), the PIP (7150), Complex
Orders (7240), the COPIP (7245) and Directed Orders (8040). BOX has changed its rules since, so
check its current rulebook before you rely on a result for real trading.
"""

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
    lines = [
        "# The rules",
        "",
        EDITION,
        "",
        _SCOPE,
        f"BOX later renumbered its rules: {later}.",
        "",
    ]
    lines += ["Each rule has one of three marks.", ""]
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
    lines.append("The [glossary](glossary.md) defines the terms.")
    return (f"{line}\n" for line in lines)
