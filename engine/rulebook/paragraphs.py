"""Finds rules by a paragraph, in the filings' numbering or the later one."""

import re
from functools import cache

from engine.rulebook.registry import RULES, Rule

Place = tuple[str, ...]  # 7270(b)(ii) is ("7270", "b", "ii"), and IM-7270-3 is ("7270", ".03")

LATER_NUMBERS = {"31": "7270", "17": "7140", "16": "7130", "18": "7150"}
PREAMBLE = re.compile(r"(ch(apter|\.)? ?[iv]+\b,? ?)?(sec(tion|\.)?|rule|§)? ?")


def place_of(text: str, renumber: bool = True) -> Place:
    text = PREAMBLE.sub("", " ".join(text.casefold().split()), count=1)
    text = re.sub(r"^im-? ?(\d+)-(\d)", r"\1 .0\2", text)
    if not text[:1].isdigit() or "%" in text:
        return ()
    section, *rest = re.findall(r"\.\d+|\d+|[^\W\d]+", text) or [text]
    return (LATER_NUMBERS.get(section, section) if renumber else section, *rest)


@cache
def _places() -> dict[Rule, list[Place]]:
    return {
        rule: [place_of(each) for each in (rule.citation.paragraph, *rule.also)]
        for rule in RULES.values()
    }


def under(place: Place) -> list[Rule]:
    """Those of that very paragraph first, then those that cover it too, then its clauses."""
    found = [r for r, own in _places().items() if any(each[: len(place)] == place for each in own)]
    return sorted(
        found, key=lambda rule: (_places()[rule][0] != place, place not in _places()[rule])
    )


def by_paragraph(query: str) -> list[Rule]:
    place = place_of(query)
    if not place:
        return []
    if found := under(place):
        # Sec. 16 became 7130, but not all of 7130 was Sec. 16.
        section = place_of(query, renumber=False)[0]
        as_written = [rule for rule in found if section in rule.citation.paragraph]
        return as_written if as_written and section in LATER_NUMBERS else found
    if query.endswith(")"):
        return []
    half_typed = " ".join(place)
    return [
        r for r, own in _places().items() if any(" ".join(p).startswith(half_typed) for p in own)
    ]
