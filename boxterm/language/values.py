"""Numbers as people type them. Nothing is rounded, and what could mean two things is refused."""

import re
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from functools import wraps

from boxterm.language.errors import LanguageError
from boxterm.language.tokens import Token
from engine.protocol.limits import MAX_WAIT

_DIGITS = r"[0-9]{1,15}"
_GROUPED = r"[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4}"
_UNITS = {"ms": 1, "s": 1000, "sec": 1000, "m": 60_000, "min": 60_000, "h": 3_600_000}
DURATION_UNITS = tuple(_UNITS)
_MOST_REMEMBERED = 8192


def _remembered(read: Callable[[Token], int]) -> Callable[[Token], int]:
    """Exact arithmetic is slow, and a file says the same few numbers again and again."""
    known: dict[str, int] = {}

    @wraps(read)
    def recall(token: Token) -> int:
        if (value := known.get(token.text)) is None:
            if len(known) >= _MOST_REMEMBERED:
                known.clear()
            value = known[token.text] = read(token)
        return value

    return recall


@_remembered
def quantity(token: Token) -> int:
    text = token.text
    if re.fullmatch(f"{_DIGITS}|{_GROUPED}", text):
        return int(text.replace(",", ""))
    if re.fullmatch(r"[0-9]+,[0-9,]*", text):
        cause = "in a quantity, a comma is followed by three digits"
    elif re.fullmatch(r"[0-9]+", text):
        cause = "it has too many digits"
    else:
        cause = "it must be a whole number of contracts, such as 100"
    raise LanguageError(token.column, f"'{text}' is not a quantity: {cause}.")


@_remembered
def price(token: Token) -> int:
    """In cents."""
    text = token.text
    signed = re.fullmatch(r"(-?)\$?(.*)", re.sub(r"^\$-", "-$", text))
    assert signed is not None
    number = signed[2]
    if re.fullmatch(_GROUPED + r"\.[0-9]*", number):
        number = number.replace(",", "")
    elif re.fullmatch(r"[0-9]*,[0-9]{3,}", number):
        raise LanguageError(
            token.column,
            f"The price '{text}' is ambiguous: its comma could be a decimal or a thousands mark.",
            f"Write {number.replace(',', '.')} or {number.replace(',', '')}.",
        )
    amount = _decimal(number)
    if amount is None:
        raise LanguageError(token.column, f"'{text}' is not a price, such as 2.05.")
    if (amount * 100).denominator != 1:
        raise LanguageError(token.column, f"The price '{text}' is finer than a cent.")
    return int(amount * 100) * (-1 if signed[1] else 1)


@_remembered
def duration(token: Token) -> int:
    """In milliseconds."""
    match = re.fullmatch(r"([0-9.,]+) ?([a-z]+)", token.word)
    if match and re.fullmatch(_GROUPED, match[1]):
        if match[2] != "ms":
            raise LanguageError(
                token.column,
                f"'{token.text}' is ambiguous: its comma could be a decimal or a thousands mark.",
            )
        amount: Fraction | None = Fraction(match[1].replace(",", ""))
    else:
        amount = _decimal(match[1]) if match else None
    if match is None or amount is None or match[2] not in _UNITS:
        raise LanguageError(
            token.column, f"'{token.text}' is not a duration, such as 1s, 1.5s or 250ms."
        )
    amount *= _UNITS[match[2]]
    if amount.denominator != 1:
        raise LanguageError(token.column, f"'{token.text}' is finer than a millisecond.")
    if amount > MAX_WAIT:
        raise LanguageError(token.column, f"A duration is at most {MAX_WAIT // 3_600_000}h.")
    return int(amount)


@_remembered
def percentage(token: Token) -> int:
    """In hundredths of a percent."""
    text = token.text.removesuffix("%")
    amount = _decimal(text.removeprefix("-"))
    if amount is None or (amount * 100).denominator != 1:
        raise LanguageError(token.column, f"'{token.text}' is not a percentage, such as 5 or 7.5.")
    return int(amount * 100) * (-1 if text.startswith("-") else 1)


def factor(token: Token) -> float:
    amount = _decimal(token.word.removesuffix("x"))
    if amount is None:
        raise LanguageError(token.column, f"'{token.text}' is not a speed, such as 0.5 or 2x.")
    return float(amount)


def day(token: Token) -> date:
    match = re.fullmatch(r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})", token.text)
    if match is None:
        raise LanguageError(token.column, f"'{token.text}' is not a date, such as 2027-01-15.")
    try:
        return date(*map(int, match.groups()))
    except ValueError as error:
        raise LanguageError(token.column, f"'{token.text}' is not a date: {error}.") from None


def _decimal(text: str) -> Fraction | None:
    if not re.fullmatch(rf"{_DIGITS}\.?|(?:{_DIGITS})?[.,]{_DIGITS}", text):
        return None
    return Fraction(text.replace(",", "."))
