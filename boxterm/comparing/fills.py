"""A fill as another system reports it, and its numbers."""

import re
from decimal import Decimal

from msgspec import Struct

from engine.protocol.terms import Part, Side

_WHOLE = re.compile(r"(\d{1,3}(?:[,. '\xa0\u202f]\d{3}){1,2}|\d{1,9})(?:[.,]0{1,2})?")


class Reported(Struct, frozen=True):
    line: int
    names: tuple[str, ...]  # what it calls the order, the likeliest first
    side: Side | None
    quantity: int
    price: int
    part: Part = Part.LEG  # WHOLE if it does not say whether this is a leg or a net fill
    instrument: str = ""


def contracts(text: str) -> int:
    """As a spreadsheet shows them, perhaps in thousands. Raises ValueError."""
    if (found := _WHOLE.fullmatch(text)) is None:
        raise ValueError(f"The quantity {text[:20]!r} is not a whole number of contracts.")
    return int(re.sub(r"\D", "", found[1]))


def scaled(text: str, what: str, places: int) -> int:
    """A FIX number, which has no separators, in units of its last place. Raises ValueError."""
    if re.fullmatch(r"-?(\d{1,12}(\.\d{0,15})?|\.\d{1,15})", text):
        exact = Decimal(text).scaleb(places)
        if abs(exact - round(exact)) < Decimal("0.001"):  # a float may have printed it
            return round(exact)
    unit = "cents" if places else "contracts"
    raise ValueError(f"{what} is {text[:20]!r}, which is not a whole number of {unit}.")
