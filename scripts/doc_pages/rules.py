"""All of docs/rules.md."""

from collections.abc import Iterator

from boxterm.rulebook import MARKS, MODELLED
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
A filing is a proposed change to an exchange's rules, which it submits to the SEC. Five of them are
modelled:

| Filing | What it covers |
|---|---|
| Blocks | Facilitation and Solicitation (Sec. 31), and handling customers' orders (Sec. 17) |
| SR-BX-2010-038 | The trade-through filter (Sec. 16) |
| Orders | The opening (7070), order types (7110), the PIP (7150), the COPIP (7245) and \
Directed Orders (8040) |
| Complex Orders | Strategies and how they trade (7240) |
| SR-BOX-2016-25 | How a PIP is allocated (7150(g)) |

Three are listed by subject, because their rule text does not give a filing number.

BOX has changed its rules since, so check its current rulebook before you rely on a result for real
trading. For example, it has added a Surrender Quantity and auto-match to the Facilitation, block
auctions for Complex Orders, and Qualified Contingent Crosses. None of those is modelled.
"""

_USE = """\
## Looking up a rule

| To | In a terminal | In the workstation |
|---|---|---|
| List every rule and term | Run `boxterm rules`. | Press `f2`. Those on screen come first. |
| Search by word | Run `boxterm rules surrender`. | Type it after `f2`, or after `:rules`. |
| Open a paragraph | Run `boxterm rules "31(b)(ii)(4)"`. | Click a citation of it. |
| Run a rule's example | Run `boxterm rules surrender --run`. | Press `enter` on the rule. |
| See why you were flagged | Run `boxterm run FILE --explain`. | Press `!`, and then `enter`. |

An example runs on an empty exchange of its own. `boxterm rules` sends long output to your `PAGER`,
and exits with code 1 if nothing matches. The [glossary](glossary.md) defines the terms below.
"""

_CONDUCT = """\
The exchange does not stop you from breaking these rules. It lets the trade happen, and then flags
you, which means that it records the breach and tells you what would have been allowed.
"""


def sections() -> Iterator[str]:
    later = ", ".join(f"Sec. {old} became {new}" for old, new in LATER_NUMBERS.items())
    lines = [
        "# The rules",
        "",
        f"boxterm models {MODELLED}.",
        _SCOPE,
        f"BOX also renumbered its rules: {later}.",
        "",
    ]
    lines += ["Each rule below has one of three marks, which says where it comes from.", ""]
    lines += [f"- **{basis.noun}**: {meaning}." for basis, meaning in MARKS.items()]
    lines += ["", _USE]
    for title, chapter in CHAPTERS.items():
        lines += [f"## {title}", ""]
        if chapter is rulebook.conduct:
            lines.append(_CONDUCT)
        lines += ["| Paragraph | Mark | Rule |", "|---|---|---|"]
        for cited in vars(chapter).values():
            if isinstance(cited, Citation):
                rule = rulebook.RULES[cited.id]
                words = f"**{rule.title}.** {rule.summary}"
                lines.append(f"| {cited.paragraph} | {cited.basis.noun} | {words} |")
        lines.append("")
    return (f"{line}\n" for line in lines[:-1])
