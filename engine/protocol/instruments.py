"""What can be traded."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.protocol.prices import Tick, hundredths

# Spelled out, because `strftime` follows the locale.
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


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
        return f"{self.root}{self.expiry:%y%m%d}{self.right.letter}{self.strike * 10:08}"

    @property
    def month(self) -> str:
        return MONTHS[self.expiry.month - 1]

    @property
    def strike_text(self) -> str:
        return hundredths(self.strike)

    @property
    def name(self) -> str:
        """As a trader says it: `XYZ Jan 50 C`."""
        return f"{self.root} {self.month} {self.strike_text} {self.right.letter}"


Instrument = Series
