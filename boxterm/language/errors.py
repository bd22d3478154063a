"""A line that cannot be understood."""

from collections.abc import Iterable
from difflib import get_close_matches


class LanguageError(Exception):
    """The column counts from 1. The hint is the nearest valid form."""

    def __init__(self, column: int, cause: str, hint: str = "") -> None:
        super().__init__(cause)
        self.column = column
        self.cause = cause
        self.hint = hint

    def __str__(self) -> str:
        return f"{self.cause} {self.hint}".rstrip()


def nearest(word: str, candidates: Iterable[str]) -> str | None:
    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    word = word.casefold()
    close = get_close_matches(word, by_folded, n=1, cutoff=0.6)
    close = close or [each for each in by_folded if word and each.startswith(word)]
    return by_folded[close[0]] if close else None


def did_you_mean(word: str, candidates: Iterable[str]) -> str:
    found = nearest(word, candidates)
    return f"Did you mean '{found}'?" if found else ""


def either(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} or {last}" if first else last
