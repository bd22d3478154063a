"""Reads trades in the columns of our export, however a spreadsheet has saved them."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from boxterm.chains import cells
from boxterm.comparing.fills import Reported, contracts
from boxterm.files.textfiles import FileError
from boxterm.recordings.exporting import STOCK
from engine.protocol.terms import BUY, SELL

_ORDERS = {BUY: "buyer_order", SELL: "seller_order"}
NEEDED = ("quantity", "price", *_ORDERS.values())


def read(path: Path, lines: list[str]) -> list[Reported]:
    rows = list(_rows(path, lines))
    prices = [row["price"] for _, row in rows]
    comma = any(map(cells.has_a_decimal_comma, prices))
    fills = []
    for number, row in rows:
        try:
            fills += _fills(number, row, comma)
        except ValueError as error:
            text = str(error).rstrip(".")
            raise FileError(path, f"{text[0].upper()}{text[1:]}.", number) from None
    return fills


def _fills(number: int, row: dict[str, str], comma: bool) -> list[Reported]:
    quantity, price = contracts(row["quantity"]), cells.cents(row["price"], comma, "price")
    if price is None:
        raise ValueError("This trade has no price.")
    if not any(row[column] for column in _ORDERS.values()):
        raise ValueError("This trade names neither a buyer_order nor a seller_order.")
    instrument = row.get("symbol") or row.get("instrument", "")
    return [
        Reported(number, (row[column],), side, quantity, price, instrument=instrument)
        for side, column in _ORDERS.items()
        if row[column]  # an away exchange has no order
    ]


def _rows(path: Path, lines: list[str]) -> Iterator[tuple[int, dict[str, str]]]:
    start, delimiter, header = _header(path, lines)
    for number, line in enumerate(lines[start:], start + 1):
        values = _split(path, number, line, delimiter)
        if not any(values) or _headings(values) == header:
            continue
        if any(values[len(header) :]):
            raise FileError(path, "This row has more cells than the header.", number)
        row = dict.fromkeys(header, "") | dict(zip(header, values, strict=False))
        if row.get("mechanism", "").casefold() != STOCK:
            yield number, row


def _header(path: Path, lines: list[str]) -> tuple[int, str, list[str]]:
    """Its line, its delimiter and its headings. A title may come above it."""
    nearest: list[str] = []
    for number, line in enumerate(lines[:50], 1):
        delimiter = max(",;\t|", key=line.count)
        header = _headings(_split(path, number, line, delimiter))
        found = [each for each in NEEDED if each in header]
        if len(found) == len(NEEDED):
            if twice := [each for each in NEEDED if header.count(each) > 1]:
                raise FileError(path, f"Two columns are called {twice[0]}.", number)
            return number, delimiter, header
        nearest = max(nearest, found, key=len)
    missing = ", ".join(each for each in NEEDED if each not in nearest)
    cause = f"This is neither a FIX log nor a table of trades. It lacks the columns: {missing}."
    raise FileError(path, cause, None)


def _headings(values: list[str]) -> list[str]:
    return [re.sub(r"[\s_-]+", "_", each.casefold()) for each in values]


def _split(path: Path, number: int, line: str, delimiter: str) -> list[str]:
    try:
        row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error as error:
        raise FileError(path, f"This is not a table: {error}.", number) from None
    return [each.strip() for each in row]
