"""What every kind of drill has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from random import Random
from typing import NamedTuple

from boxterm.workstation.text import Line, Span
from engine.protocol.explanations import Citation


class Unreadable(Exception):
    """An answer that is neither right nor wrong. The message says what to type instead."""


class Verdict(NamedTuple):
    right: bool
    summary: str
    rules: list[Citation]  # all that a right answer shows, or the one where a wrong one failed
    explain: Callable[[int], list[Line]]  # for a width
    reaction_ms: int | None = None


class Question(ABC):
    title: str
    prompt: str
    solution: str  # a right answer, as it would be typed
    cited: list[Citation]  # the rules on which the answer turns

    @abstractmethod
    def lines(self, width: int) -> list[Line]: ...

    @abstractmethod
    def mark(self, answer: str) -> Verdict:
        """Raises Unreadable."""


class Branch(NamedTuple):
    """One way through a rule. `draft` aims at it, and the engine says whether it got there."""

    rule: Citation
    draft: Callable[[Random], Question]
    solution: str | None = None  # where one rule can end in two ways

    def is_reached_by(self, question: Question) -> bool:
        return self.rule in question.cited and self.solution in (None, question.solution)


def option(key: object, label: str) -> Line:
    return [Span(f"[{key}] ", "accent bold"), Span(label)]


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
