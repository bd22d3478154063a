"""What every kind of drill has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from boxterm.picture.predictions import Unreadable as Unreadable
from boxterm.training.prose import prose
from boxterm.workstation.drawing.spans import Line, Span, clickable, fit, joined, width_of, wrap
from engine.protocol.explanations import Basis, Citation


class Verdict(NamedTuple):
    right: bool
    summary: str
    rules: list[Citation]  # all that a right answer shows, or the one where a wrong one failed
    explain: Callable[[int], list[Line]]  # for a width
    reaction_ms: int | None = None
    diagnosis: str = ""  # what went wrong, without the answer


class Question(ABC):
    title: str
    prompt: str
    example = ""  # shows the form of an answer
    choices: Mapping[str, Line] = {}  # by their keys, where the answer is one of a few
    solution: str  # a right answer, as it would be typed
    cited: list[Citation]  # the rules on which the answer turns
    note = ""  # for the frame
    onward = ""  # with no prompt, what Enter does
    complaint = ""  # about the last answer, where this is asked again
    given: tuple[str, Verdict] | None = None  # in a review, the answer and how it was marked

    @property
    def our_own(self) -> list[Citation]:
        """The house rules and readings on which the answer rests."""
        return [each for each in self.cited if each.basis is not Basis.TEXT]

    def unanswered(self) -> Verdict:
        return self.mark(self.solution)._replace(right=False)

    @abstractmethod
    def lines(self, width: int) -> list[Line]: ...

    @abstractmethod
    def mark(self, answer: str) -> Verdict:
        """Raises Unreadable."""


class Notice(Question):
    """A page to read. With no `onward` it stays until there is news."""

    prompt = solution = ""

    def __init__(self, title: str, paragraphs: Sequence[str], onward: str = "") -> None:
        self.title, self._paragraphs, self.onward, self.cited = title, paragraphs, onward, []

    def lines(self, width: int) -> list[Line]:
        texts = (wrap(prose(each), width) for each in self._paragraphs if each)
        return [line for text in texts for line in (*text, [])][:-1]

    def mark(self, answer: str) -> Verdict:
        raise Unreadable("There is nothing to answer here.")


class Branch(NamedTuple):
    """One way through a rule. `make` aims at it, and the engine says whether it got there."""

    rule: Citation
    make: Callable[[Random], Question]
    solution: str | None = None  # where one rule can end in two ways

    def is_reached_by(self, question: Question) -> bool:
        return self.rule in question.cited and self.solution in (None, question.solution)


def option(key: object, label: str) -> Line:
    return [Span(f"[{key}] ", "accent bold"), Span(label)]


def choice_lines(
    choices: Mapping[str, Line], width: int, click: Callable[[str], None] | None = None
) -> list[Line]:
    """In two columns where they fit, so that no choice is broken across lines."""
    cells = [[Span(f"[{key}] ", "accent bold"), *label] for key, label in choices.items()]
    if click:
        cells = [clickable(c, partial(click, key)) for key, c in zip(choices, cells, strict=True)]
    half = (len(cells) + 1) // 2
    column = max(map(width_of, cells[:half]), default=0)
    rows = [joined([fit(cells[n], column), *cells[n + half :][:1]], "    ") for n in range(half)]
    if all(width_of(row) <= width for row in rows):
        return rows
    return [line for cell in cells for line in wrap(cell, width, 4)]


def choose(answer: str, spellings: dict[str, str], hint: str) -> str:
    """The choice that the answer names, in full or by a beginning that no other has."""
    typed = " ".join(answer.casefold().split()).strip("[]. ")
    found = {choice for word, choice in spellings.items() if word == typed}
    if not found and typed[:1].isalpha():
        found = {choice for word, choice in spellings.items() if word.startswith(typed)}
    if len(found) != 1:
        cause = "could mean several things" if found else "is not one of the choices"
        raise Unreadable(f"'{answer.strip()}' {cause}. {hint}")
    return found.pop()
