"""What can be traded."""

from datetime import date
from enum import StrEnum
from functools import lru_cache

from msgspec import Struct

from engine.protocol.prices import Tick, hundredths

# Spelled out, because `strftime` follows the locale.
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


# The exchange's date, unless it is set. It stands still, so a seed is the same market on any day.
TRADING_DATE = date(2026, 12, 15)
_A_YEAR_ON = TRADING_DATE.replace(TRADING_DATE.year + 1)


def third_friday(year: int, month: int) -> date:
    """When a monthly option expires."""
    return date(year, month, 15 + (4 - date(year, month, 15).weekday()) % 7)


def date_text(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.day} {day.year}"


@lru_cache(maxsize=1024)
def _digits(day: date) -> str:
    return f"{day:%y%m%d}"


class Right(StrEnum):
    CALL = "call"
    PUT = "put"

    @property
    def letter(self) -> str:
        return self[0].upper()


class Series(Struct, frozen=True, tag="series"):
    root: str
    expiry: date
    strike: int
    right: Right
    tick: Tick = Tick.PENNY

    @property
    def id(self) -> str:
        """The OCC symbol, without its padding."""
        return f"{self.root}{_digits(self.expiry)}{self.right.letter}{self.strike * 10:08}"

    @property
    def month(self) -> str:
        return MONTHS[self.expiry.month - 1]

    @property
    def is_monthly(self) -> bool:
        return self.expiry == third_friday(self.expiry.year, self.expiry.month)

    @property
    def expiry_text(self) -> str:
        """`Jan` for the coming year's monthly option, and else `Jan8` or `Jan21 2028`."""
        expiry = self.expiry
        if not TRADING_DATE <= expiry < _A_YEAR_ON:
            return f"{self.month}{expiry.day} {expiry.year}"
        return self.month if self.is_monthly else f"{self.month}{expiry.day}"

    @property
    def strike_text(self) -> str:
        return hundredths(self.strike)

    @property
    def name(self) -> str:
        """As a trader says it: `XYZ Jan 50 C`. No two series have the same name."""
        return f"{self.root} {self.expiry_text} {self.strike_text} {self.right.letter}"


class Leg(Struct, frozen=True):
    """Buying the strategy buys the series `ratio` times, or sells it if that is negative."""

    series: Series
    ratio: int

    def __str__(self) -> str:
        return f"{self.ratio:+} {self.series.name.partition(' ')[2]}"


class Strategy(Struct, frozen=True, tag="strategy"):
    """As someone wrote it. With every leg turned round it is `ID.reversed`, on the same book."""

    id: str
    legs: tuple[Leg, ...]

    @property
    def root(self) -> str:
        return self.legs[0].series.root

    @property
    def tick(self) -> Tick:
        return Tick.ALL_PENNY

    @property
    def name(self) -> str:
        return f"{self.root} {_nickname(self.legs) or ' '.join(map(str, self.legs))}"


Instrument = Series | Strategy


def _nickname(legs: tuple[Leg, ...]) -> str | None:
    ordered = sorted(legs, key=lambda leg: (leg.series.expiry, leg.series.strike))
    series, ratios = [leg.series for leg in ordered], [leg.ratio for leg in ordered]
    first, last = series[0], series[-1]
    short = "short " if ratios[-1] < 0 else ""
    strikes = "/".join(dict.fromkeys(each.strike_text for each in series))
    one_right = len({each.right for each in series}) == 1
    if first.expiry != last.expiry:
        if sorted(ratios) == [-1, 1] and one_right and first.strike == last.strike:
            months = f"{first.expiry_text}/{last.expiry_text}"
            return f"{months} {strikes} {first.right.letter} {short}calendar"
    elif sorted(ratios) == [-1, 1] and one_right:
        bought, sold = (first, last) if short else (last, first)
        strikes = f"{bought.strike_text}/{sold.strike_text}"
        return f"{first.expiry_text} {strikes} {first.right.letter} vertical"
    elif ratios in ([1, 1], [-1, -1]) and not one_right:
        if first.strike == last.strike:
            return f"{first.expiry_text} {strikes} {short}straddle"
        if first.right is Right.PUT:
            return f"{first.expiry_text} {strikes} {short}strangle"
    elif ratios in ([1, -2, 1], [-1, 2, -1]) and one_right:
        even = first.strike + last.strike == 2 * series[1].strike
        return (
            f"{first.expiry_text} {strikes} {first.right.letter} {short}butterfly" if even else None
        )
    return None
