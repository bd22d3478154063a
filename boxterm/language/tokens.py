"""Splits a line into words, each with its column."""

import re
from functools import lru_cache

from msgspec import Struct

from boxterm.language.errors import LanguageError
from engine.protocol.limits import CONTROL_PATTERN, MAX_LINE
from engine.protocol.names import folded

# One character for another, so that columns still count what the user typed.
_PLAIN = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u200b\ufeff\x0b\x0c\x1a", " ")
)
_TOKEN = re.compile(r"[@/+:]|[^\s@/+:]+")


class Token(Struct, gc=False):
    text: str
    column: int
    word: str = ""  # the text in lower case

    def __post_init__(self) -> None:
        self.word = folded(self.text)

    @property
    def end(self) -> int:
        return self.column + len(self.text)


# Lines repeat their words in the same places, and nothing changes a token.
shared_token = lru_cache(maxsize=16_384)(Token)


def tokenize(line: str) -> list[Token]:
    if len(line) > MAX_LINE:
        raise LanguageError(MAX_LINE + 1, f"A line is at most {MAX_LINE:,} characters.")
    is_ordinary = line.isascii() and line.isprintable()
    plain = line if is_ordinary else line.translate(_PLAIN)
    if not is_ordinary and (control := re.search(CONTROL_PATTERN, plain)):
        raise LanguageError(
            control.start() + 1, f"A control character (U+{ord(control[0]):04X}) is not allowed."
        )
    found = _TOKEN.finditer(plain.partition("#")[0])
    return [shared_token(each[0], each.start() + 1) for each in found]
