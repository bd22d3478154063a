"""Finds entries by their words, or by a paragraph in the filings' numbering or the later one."""

import re
from difflib import get_close_matches

from boxterm.rulebook.glossary import GLOSSARY, Term
from engine.rulebook import RULES, Rule

Entry = Rule | Term
Place = tuple[str, ...]  # Sec. 31(b)(ii) is ("31", "b", "ii"), and Sec. 31 .03 is ("31", ".03")

ENTRIES: tuple[Entry, ...] = (*RULES.values(), *GLOSSARY)
LATER_NUMBERS = {"31": "7270", "17": "7140", "16": "7130", "18": "7150"}
MOST_SUGGESTIONS = 3

_PREAMBLE = re.compile(r"(ch(apter|\.)? ?[iv]+\b,? ?)?(sec(tion|\.)?|rule|§)? ?")


def rule_of(entry: Entry) -> Rule:
    return entry if isinstance(entry, Rule) else RULES[entry.see]


def later_number(rule: Rule) -> str | None:
    """What BOX called the rule's section after it renumbered them."""
    section = _place(rule.citation.paragraph, renumber=False)[:1]
    return LATER_NUMBERS.get(section[0]) if section else None


def search(query: str) -> list[Entry]:
    """The best match first. An empty query finds everything."""
    query = " ".join(query.casefold().split())
    if not query or _PREAMBLE.fullmatch(query):
        return list(ENTRIES)
    if query == "glossary":
        return list(GLOSSARY)
    return [*by_paragraph(query)] or ([] if _place(query)[1:] else _by_words(query))


def nearest(query: str) -> list[Entry]:
    """For a query that found nothing: the paragraphs around it, or what it may have misspelt."""
    place = _place(query)
    for depth in range(len(place) - 1, 0, -1):
        if around := _under(place[:depth]):
            return [*around[:MOST_SUGGESTIONS]]
    known = {word for entry in ENTRIES for word in _words(_heading(entry))}
    guesses = [get_close_matches(word[:40], known, 1, 0.0)[0] for word in _words(query)[:8]]
    found = search(" ".join(guesses)) or search(max(guesses, key=len))
    return found[:MOST_SUGGESTIONS]


def _place(text: str, renumber: bool = True) -> Place:
    text = _PREAMBLE.sub("", " ".join(text.casefold().split()), count=1)
    text = re.sub(r"^im-? ?(\d+)-(\d)", r"\1 .0\2", text)
    if not text[:1].isdigit() or "%" in text:
        return ()
    section, *rest = re.findall(r"\.\d+|\d+|[^\W\d]+", text) or [text]
    return (LATER_NUMBERS.get(section, section) if renumber else section, *rest)


_PLACES = {
    rule: [_place(each) for each in (rule.citation.paragraph, *rule.also)]
    for rule in RULES.values()
}


def _under(place: Place) -> list[Rule]:
    """Those of that very paragraph first, then those that cover it too, then its clauses."""
    found = [r for r, own in _PLACES.items() if any(each[: len(place)] == place for each in own)]
    return sorted(found, key=lambda rule: (_PLACES[rule][0] != place, place not in _PLACES[rule]))


def by_paragraph(query: str) -> list[Rule]:
    place = _place(query)
    if not place:
        return []
    if found := _under(place):
        # Sec. 16 became 7130, but not all of 7130 was Sec. 16.
        section = _place(query, renumber=False)[0]
        as_written = [rule for rule in found if section in rule.citation.paragraph]
        return as_written if as_written and section in LATER_NUMBERS else found
    if query.endswith(")"):
        return []
    half_typed = " ".join(place)
    return [r for r, own in _PLACES.items() if any(" ".join(p).startswith(half_typed) for p in own)]


def _words(text: str) -> list[str]:
    return re.findall(r"[\w%]+", text.casefold())


def _heading(entry: Entry) -> str:
    if isinstance(entry, Term):
        return entry.title
    return f"{entry.title} {entry.citation.id} {entry.citation.paragraph}"


def _mark(entry: Entry) -> str:
    return entry.citation.basis.noun if isinstance(entry, Rule) else "glossary"


_INDEX = {
    entry: (_words(_heading(entry)), _words(f"{_heading(entry)} {entry.summary} {_mark(entry)}"))
    for entry in ENTRIES
}


def _by_words(query: str) -> list[Entry]:
    wanted = _words(query)

    def within(words: list[str]) -> bool:
        return all(any(word.startswith(each) for word in words) for each in wanted)

    def rank(entry: Entry) -> tuple[bool, bool, bool]:
        is_named = isinstance(entry, Rule) and entry.citation.id == query
        return not is_named, _words(entry.title) != wanted, not within(_INDEX[entry][0])

    return sorted((entry for entry in ENTRIES if wanted and within(_INDEX[entry][1])), key=rank)
