"""Names in any script, and users' other text."""

import re
from functools import lru_cache
from unicodedata import category, normalize

from engine.protocol.limits import CONTROL_PATTERN


def folded(name: str) -> str:
    """The one spelling of a name, whatever its case and however its accents were typed."""
    return name.lower() if name.isascii() else normalize("NFC", name.casefold())


@lru_cache(maxsize=1024)
def is_name(text: str) -> bool:
    """A letter, and then letters with their marks, digits, - or _."""
    return text[:1].isalpha() and all(
        each.isalnum() or each in "-_" or category(each)[0] == "M" for each in text
    )


def printable(text: str, instead: str = "\ufffd") -> str:
    """On one line, and with nothing that a terminal would take as an instruction."""
    return re.sub(CONTROL_PATTERN, instead, text.replace("\t", " "))
