"""Finds a series from its OCC symbol, or from the way that a trader says it."""

import re
from collections.abc import Iterable

from engine.protocol.instruments import Instrument, Series

MONTH = (
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
_ROOT = r"[a-z][a-z0-9.]{0,5}"
_SPOKEN = re.compile(
    rf"(?:(?P<root>{_ROOT}) )?"
    rf"(?:(?P<month>{MONTH})(?: ?(?P<day>[0-9]{{1,2}}))?(?: (?P<year>20[0-9]{{2}}))?"
    r"|(?P<date>[0-9]{4}-[0-9]{2}-[0-9]{2}))"
    r" \$?(?P<whole>[0-9]{1,6})(?:[.,](?P<cents>[0-9]{1,2})0*)? ?(?P<right>c|p|calls?|puts?)"
)
_PADDED_OCC = re.compile(rf"{_ROOT} [0-9]{{6}}[cp][0-9]{{8}}")
MOST_WORDS = 6


def is_symbol(text: str) -> bool:
    """Whether these words, in lower case, together name a series."""
    return bool(_SPOKEN.fullmatch(text) or _PADDED_OCC.fullmatch(text))


def matching(text: str, instruments: Iterable[Instrument]) -> list[Series]:
    said = _SPOKEN.fullmatch(text)
    symbol = text.replace(" ", "").upper()
    return [
        each
        for each in instruments
        if isinstance(each, Series) and (_is(each, said) if said else each.id == symbol)
    ]


def spoken(series: Instrument, instruments: Iterable[Instrument]) -> str:
    """The shortest way to say this series that means no other. A strategy goes by its id."""
    if not isinstance(series, Series):
        return series.id
    if matching(series.name.casefold(), instruments) == [series]:
        return series.name
    return f"{series.root} {series.expiry} {series.strike_text} {series.right.letter}"


def chains(instruments: Iterable[Instrument]) -> dict[str, list[Series]]:
    """The series by underlying and month, under names such as `XYZ Jan`."""
    found: dict[str, list[Series]] = {}
    series = (each for each in instruments if isinstance(each, Series))
    for each in sorted(series, key=lambda s: (s.root, s.expiry, s.strike, s.right)):
        found.setdefault(f"{each.root} {each.month}", []).append(each)
    return found


def is_in_chain(series: Series, word: str) -> bool:
    month = re.fullmatch(MONTH, word) and word[:3] == series.month.casefold()
    return bool(month) or word == series.root.casefold()


def _is(series: Series, said: re.Match[str]) -> bool:
    expiry = series.expiry
    return (
        said["root"] in (None, series.root.casefold())
        and said["date"] in (None, expiry.isoformat())
        and (said["month"] is None or said["month"][:3] == series.month.casefold())
        and int(said["day"] or expiry.day) == expiry.day
        and int(said["year"] or expiry.year) == expiry.year
        and int(said["whole"] + (said["cents"] or "").ljust(2, "0")) == series.strike
        and said["right"][0] == series.right[0]
    )
