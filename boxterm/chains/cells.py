"""What a cell holds, however a vendor or a spreadsheet has spelled it."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from functools import lru_cache

from boxterm.language.symbols import MONTH
from engine.protocol.instruments import MONTHS, Right, Series
from engine.protocol.limits import MAX_PRICE, ROOT_PATTERN

NOTHING = frozenset(("", "-", "--", "–", "—", "<empty>", "n/a", "na", "nan", "none", "null"))
RIGHTS = {word: right for right in Right for word in (right[0], right, f"{right}s")}
SPREADSHEET_EPOCH = date(1899, 12, 30)
NEW_YORK_IN_WINTER = timezone(timedelta(hours=-5))

_SYMBOL = re.compile(rf"(?:O:|[.-])?({ROOT_PATTERN}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{{8}})")
_GROUPED = {
    False: re.compile(r"(\d{1,3}(,\d{3})+|\d*)(\.\d*)?"),
    True: re.compile(r"(\d{1,3}(\.\d{3})+|\d*)(,\d*)?"),
}
_YEAR = r"(?P<y>\d{4}|\d\d)(?![\d:])"
_DATES = [
    re.compile(rf"(?<![\d./-]){pattern}", re.IGNORECASE)
    for pattern in (
        r"(?P<y>20\d\d)[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)(?!\d)",
        r"^(?P<y>20\d\d)(?P<m>\d\d)(?P<d>\d\d)$",
        rf"(?P<d>\d\d?)\.(?P<m>\d\d?)\.{_YEAR}",
        rf"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/]{_YEAR}",
        rf"(?P<d>\d\d?)\.?[ -]?(?P<m>{MONTH})\.?,?[ -]?'?{_YEAR}",
        rf"\b(?P<m>{MONTH})\.?[ -](?P<d>\d\d?)(?:st|nd|rd|th)?,?[ -]'?{_YEAR}",
    )
]


def has_a_decimal_comma(text: str) -> bool:
    """`2,05` has, and `1,250` need not."""
    return re.search(r"(\d|^),(\d\d?|\d{4,})$", text) is not None


def has_a_decimal_point(text: str) -> bool:
    return has_a_decimal_comma(text.translate({ord("."): ",", ord(","): "."}))


@lru_cache(maxsize=50_000)
def cents(text: str, decimal_comma: bool, what: str) -> int | None:
    """None for an empty cell or a zero. `decimal_comma` settles 1,250. Raises ValueError."""
    digits = re.sub(r"[$\s']", "", text)
    if digits.casefold() in NOTHING:
        return None
    if has_a_decimal_comma(digits) or has_a_decimal_point(digits):
        decimal_comma = has_a_decimal_comma(digits)
    mantissa = re.sub(r"[eE][+-]?\d\d?$", "", digits)
    if not (_GROUPED[decimal_comma].fullmatch(mantissa) and mantissa.strip(".,")):
        raise ValueError(f"the {what} '{text[:20]}' is not a price")
    plain = digits.replace(".", "").replace(",", ".") if decimal_comma else digits.replace(",", "")
    exact = float(plain) * 100
    if exact > MAX_PRICE or (abs(exact - round(exact)) > 0.05 and what != "stock"):
        raise ValueError(f"the {what} '{text[:20]}' is not a price in whole cents")
    return round(exact) or None


def size(text: str) -> int | None:
    """None for an empty cell or a zero. Raises ValueError."""
    digits = re.sub(r"[\s']", "", text).casefold()
    if digits in NOTHING:
        return None
    if found := re.fullmatch(r"(\d{1,3}(?:[.,]\d{3}){1,3}|\d{1,12})(?:[.,]0{1,2})?", digits):
        return int(re.sub(r"\D", "", found[1])) or None
    if re.fullmatch(r"\d{1,3}([.,]\d+)?(k|e\+?0?\d)", digits):
        return round(float(digits.replace(",", ".").replace("k", "e3"))) or None
    raise ValueError(f"the size '{text[:20]}' is not a number of contracts")


def root(text: str) -> str | None:
    """None for an empty cell or an option's own symbol. Raises ValueError."""
    ticker = text.upper().strip("^$. ").replace("/", ".")
    if text.casefold() in NOTHING or re.search(r"\d{6}[CP]\d", ticker):
        return None
    if not re.fullmatch(ROOT_PATTERN, ticker):
        raise ValueError(f"the ticker '{text[:20]}' is not one that can be listed")
    return ticker


def series(text: str) -> Series | None:
    """From an OCC symbol. Raises ValueError if it is one, but of no possible series."""
    if len(text) < 16 or (found := _SYMBOL.fullmatch(text.upper())) is None:
        return None
    root, year, month, day, letter, strike = found.groups()
    if int(strike) % 10 or not int(strike):
        raise ValueError(f"the strike of {text} is not in whole cents")
    expiry = date(2000 + int(year), int(month), int(day))
    return Series(root, expiry, int(strike) // 10, RIGHTS[letter.casefold()])


@lru_cache(maxsize=5_000)
def day(text: str, day_first: bool) -> date | None:
    """The date that the text holds. `day_first` settles one such as 03/04/25."""
    if re.fullmatch(r"[4-6]\d{4}", text):
        return SPREADSHEET_EPOCH + timedelta(int(text))
    with suppress(ValueError, OverflowError):  # a moment in another zone has New York's date
        if (moment := datetime.fromisoformat(text)).tzinfo and moment.time() != time.min:
            text = str(_day_in_new_york(moment))
    found = next(filter(None, (pattern.search(text) for pattern in _DATES)), None)
    if found is None:
        return None
    parts = found.groupdict()
    if "first" in parts:
        parts["d"], parts["m"] = (parts["first"], parts["second"])[:: 1 if day_first else -1]
    month = parts["m"]
    number = int(month) if month.isdigit() else MONTHS.index(month[:3].capitalize()) + 1
    year = int(parts["y"]) + (2000 if len(parts["y"]) == 2 else 0)
    try:
        return date(year, number, int(parts["d"])) if 2000 <= year <= 2099 else None
    except ValueError:
        return None


def _day_in_new_york(moment: datetime) -> date:
    """Worked out here, because Windows has no table of time zones."""
    winter = moment.astimezone(NEW_YORK_IN_WINTER)
    sunday = winter - timedelta(winter.isoweekday() % 7)
    # Summer time runs from the second Sunday in March to the first in November.
    is_summer = (3, 8) <= (sunday.month, sunday.day) < (11, 1)
    return (winter + timedelta(hours=is_summer)).date()
