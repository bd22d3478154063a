"""Finds a series from its OCC symbol, or from the way that a trader says it."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import islice

from engine.protocol.instruments import MONTHS, Instrument, Right, Series, third_friday
from engine.view import Board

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
_OCC = re.compile(rf"({_ROOT}) ?([0-9]{{2}})([0-9]{{2}})([0-9]{{2}})([cp])([0-9]{{7}})0")
_STRIKE = re.compile(r"\$?(?P<whole>[0-9]{1,6})(?:\.(?P<cents>[0-9]{1,2}))?(?P<right>[cp]?)")
_RIGHTS = {"c": Right.CALL, "p": Right.PUT}
MOST_WORDS = 6


@lru_cache(maxsize=4096)
def is_symbol(text: str) -> bool:
    """Whether these words, in lower case, together name a series."""
    return bool(_SPOKEN.fullmatch(text) or _OCC.fullmatch(text))


class Finder:
    """Looks a series up among those of its strike, however many are listed."""

    def __init__(self) -> None:
        self._listed: dict[str, Instrument] = {}
        self._indexed = 0
        self._by_strike: dict[int, list[Series]] = {}
        self._found: dict[str, list[Series]] = {}  # good until something more is listed

    def matching(self, text: str, listed: dict[str, Instrument]) -> list[Series]:
        if listed is not self._listed or len(listed) != self._indexed:
            self._index(listed)
        if text not in self._found:
            if (said := _SPOKEN.fullmatch(text)) is None:
                found = listed.get(text.replace(" ", "").upper())
                return [found] if isinstance(found, Series) else []
            of_the_strike = self._by_strike.get(_strike(said), ())
            self._found[text] = [each for each in of_the_strike if _is(each, said)]
        return self._found[text]

    def _index(self, listed: dict[str, Instrument]) -> None:
        if listed is not self._listed:
            self._listed, self._indexed, self._by_strike = listed, 0, {}
        for each in list(islice(reversed(listed.values()), len(listed) - self._indexed))[::-1]:
            if isinstance(each, Series):
                self._by_strike.setdefault(each.strike, []).append(each)
        self._indexed, self._found = len(listed), {}


def new_series(text: str, today: date) -> Series | None:
    """The one series that these words can mean. A month alone is its next third Friday."""
    with suppress(ValueError):
        if occ := _OCC.fullmatch(text):
            root, year, month, day, letter, strike = occ.groups()
            expiry = date(2000 + int(year), int(month), int(day))
            return Series(root.upper(), expiry, int(strike), _RIGHTS[letter])
        if (said := _SPOKEN.fullmatch(text)) and said["root"] and said["month"]:
            number = MONTHS.index(said["month"][:3].capitalize()) + 1
            years = [int(said["year"])] if said["year"] else [today.year, today.year + 1]
            days = [
                date(each, number, int(said["day"])) if said["day"] else third_friday(each, number)
                for each in years
            ]
            expiry = next((each for each in days if each >= today), days[0])
            return Series(said["root"].upper(), expiry, _strike(said), _RIGHTS[said["right"][0]])
    return None


def chains(instruments: Iterable[Instrument]) -> dict[str, list[Series]]:
    """The series by underlying and expiry, under names such as `XYZ Jan`."""
    found: dict[str, list[Series]] = {}
    series = (each for each in instruments if isinstance(each, Series))
    for each in sorted(series, key=lambda s: (s.root, s.expiry, s.strike, s.right)):
        found.setdefault(f"{each.root} {each.expiry_text}", []).append(each)
    return found


def nearest(
    instruments: Iterable[Instrument], words: list[str], near: Series, today: date
) -> Series | None:
    """The series nearest to another, among those that a root, an expiry and a strike describe."""
    listed = [each for each in instruments if isinstance(each, Series)]
    expiries = {(each.root, each.expiry): each for each in listed}
    strike, right = near.strike, near.right
    for word in words:
        if fitting := {key: each for key, each in expiries.items() if _is_in_chain(each, word)}:
            expiries = fitting
        elif said := _STRIKE.fullmatch(word):
            strike, right = _strike(said), _RIGHTS.get(said["right"], right)
        else:
            return None

    def distance(each: Series) -> tuple[object, ...]:
        expiry = each.expiry
        when = expiry != near.expiry, expiry < today, abs(expiry.year - near.expiry.year)
        terms = abs(expiry - near.expiry), abs(each.strike - strike), each.right is not right
        return each.root != near.root, *when, not each.is_monthly, *terms

    found = (each for each in listed if (each.root, each.expiry) in expiries)
    return min(found, key=distance, default=None)


def at_the_money(board: Board, roots: Iterable[str] = ()) -> str | None:
    """The nearest call that has not expired, or as in a scenario file, the last one listed."""
    for root in roots or board.stocks:
        stock = board.stocks[root]
        calls = [
            (each.right, each.expiry < board.today, each.expiry, abs(each.strike - stock.price), id)
            for id, each in board.instruments.items()
            if isinstance(each, Series) and each.root == root
        ]
        if calls:
            return min(calls)[-1]
    return next(reversed(board.instruments), None)


def _is_in_chain(series: Series, word: str) -> bool:
    month = re.fullmatch(MONTH, word) and word[:3] == series.month.casefold()
    names = (
        series.root,
        f"{series.month}{series.expiry.day}",
        str(series.expiry),
        str(series.expiry.year),
    )
    return bool(month) or word in map(str.casefold, names)


def _strike(said: re.Match[str]) -> int:
    return int(said["whole"] + (said["cents"] or "").ljust(2, "0"))


def _is(series: Series, said: re.Match[str]) -> bool:
    expiry = series.expiry
    return (
        said["root"] in (None, series.root.casefold())
        and said["date"] in (None, expiry.isoformat())
        and (said["month"] is None or said["month"][:3] == series.month.casefold())
        and int(said["day"] or expiry.day) == expiry.day
        and int(said["year"] or expiry.year) == expiry.year
        and said["right"][0] == series.right[0]
    )
