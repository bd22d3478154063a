"""The answers to the lines that only look something up, in the shell and in `boxterm run`."""

from collections.abc import Iterable

from boxterm.language import directives, reference
from boxterm.picture.building import of_ended
from boxterm.plaintext import narration, reports
from boxterm.plaintext.picture_lines import picture_lines
from engine.view import SeatView

RULES_SHOWN = 3


def answer(query: directives.LookUp, view: SeatView) -> Iterable[str]:
    match query:
        case directives.Why(subject):
            found = narration.find_explanation(view, subject)
            if found is None:
                return ["Nothing yet."]
            title, *steps = narration.explanation_lines(found, view.board)
            drawn = picture_lines(of_ended(found, view)) if found.mechanism.traits.broadcast else ()
            return [title, *drawn, *steps]
        case directives.Help(verb):
            return reference.help_lines(verb)
        case directives.Rules(words):
            return _rule_lines(words)
    return reports.report_lines(query, view)


def _rule_lines(words: str) -> Iterable[str]:
    from boxterm.rulebook import search

    found = search.search(words)
    if not found:
        yield f"Nothing in the rulebook matches '{words}'. The nearest:"
    for place, entry in enumerate(found or search.nearest(words)):
        yield f"{entry.title} [{search.rule_of(entry).citation}]"
        if words and found and place < RULES_SHOWN:
            yield f"  {entry.summary}"
