"""The list of rules, and the three ways to add one."""

from functools import partial

from msgspec import Struct

from engine.protocol.explanations import Basis, Citation
from engine.protocol.mechanisms import Mechanism

EVERY_AUCTION = "Auctions"  # stands for a paragraph, until `applied_to` names the mechanism's own


class Rule(Struct, frozen=True):
    citation: Citation
    title: str
    summary: str
    also: tuple[str, ...] = ()  # other paragraphs that the summary covers


RULES: dict[str, Rule] = {}


def _add(
    basis: Basis, id: str, paragraph: str, title: str, summary: str, also: tuple[str, ...] = ()
) -> Citation:
    if id in RULES:
        raise ValueError(f"the rule {id} is defined twice")
    citation = Citation(id, paragraph, basis)
    RULES[id] = Rule(citation, title, " ".join(summary.split()), also)
    return citation


text = partial(_add, Basis.TEXT)
reading = partial(_add, Basis.READING)
house = partial(_add, Basis.HOUSE)


def applied_to(mechanism: Mechanism, rule: Citation, clause: str = "") -> Citation:
    """The rule as this mechanism cites it. One that it borrows is a house rule under its own
    paragraph, whatever the filings say of the mechanism that lent it."""
    paragraph = mechanism.traits.paragraph
    if rule.paragraph.startswith(paragraph):
        return rule
    return Citation(rule.id, paragraph + clause, Basis.HOUSE)
