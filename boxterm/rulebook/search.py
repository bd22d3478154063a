"""Finds entries by their words, or by a paragraph in the filings' numbering or the later one."""

import re
from difflib import get_close_matches

from boxterm.rulebook.glossary import GLOSSARY, Term
from engine.rulebook import RULES, Rule
from engine.rulebook.paragraphs import LATER_NUMBERS, PREAMBLE, by_paragraph, place_of, under

Entry = Rule | Term

ENTRIES: tuple[Entry, ...] = (*RULES.values(), *GLOSSARY)
MOST_SUGGESTIONS = 3


def rule_of(entry: Entry) -> Rule:
    return entry if isinstance(entry, Rule) else RULES[entry.see]


def later_number(rule: Rule) -> str | None:
    """What BOX called the rule's section after it renumbered them."""
    section = place_of(rule.citation.paragraph, renumber=False)[:1]
    return LATER_NUMBERS.get(section[0]) if section else None


def search(query: str) -> list[Entry]:
    """The best match first. An empty query finds everything."""
    query = " ".join(query.casefold().split())
    if not query or PREAMBLE.fullmatch(query):
        return list(ENTRIES)
    if query == "glossary":
        return list(GLOSSARY)
    return [*by_paragraph(query)] or ([] if place_of(query)[1:] else _by_words(query))


def nearest(query: str) -> list[Entry]:
    """For a query that found nothing: the paragraphs around it, or what it may have misspelt."""
    place = place_of(query)
    for depth in range(len(place) - 1, 0, -1):
        if around := under(place[:depth]):
            return [*around[:MOST_SUGGESTIONS]]
    known = {word for entry in ENTRIES for word in _words(_heading(entry))}
    guesses = [get_close_matches(word[:40], known, 1, 0.0)[0] for word in _words(query)[:8]]
    found = search(" ".join(guesses)) or search(max(guesses, key=len))
    return found[:MOST_SUGGESTIONS]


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
