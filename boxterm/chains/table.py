"""One file, as the quotes that it holds and whatever it says about the stock and the date."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path
from statistics import covariance
from unicodedata import normalize

from msgspec import Struct

from boxterm.chains import cells
from boxterm.chains.columns import Columns
from boxterm.files.textfiles import FileError, read_lines
from engine.protocol.instruments import Right, Series
from engine.protocol.limits import MAX_QUANTITY, MAX_SERIES, ROOT_PATTERN
from engine.protocol.prices import Level

USUAL_SIZE = 100  # where the file has none
UNNAMED = "XYZ"
TITLE_LINES = 50
LONGEST_LIFE = timedelta(4 * 366)  # no option is listed this long before it expires
_EXPIRY = re.compile(r"\bexp(ir|\b)", re.IGNORECASE)  # a title that names one is not the day's date
_NOT_TICKERS = frozenset(("CHAIN", "DATA", "CALLS", "PUTS", "FILE", "TABLE", "BOOK", "MY", "TEST"))


class Quoted(Struct, frozen=True, gc=False):
    series: Series
    bid: Level | None
    ask: Level | None
    line: int


class _Row(Struct, frozen=True, gc=False):
    line: int
    cells: list[str]
    columns: Columns


class Table:
    """Raises FileError if it holds no chain, or could be read in two ways."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.skipped: list[tuple[int, str]] = []  # each line, with why
        self.remarks: list[str] = []
        self._titles: list[str] = []  # the cells above the first row of options
        self._stock = ""
        self._rows = self._limited(self._find_rows(read_lines(path)))
        if not self._rows:
            raise FileError(path, f"No table of options was found. {_NEEDS}", None)
        sample = self._rows[:: len(self._rows) // 2000 + 1]
        prices = [
            r.columns.cell(r.cells, kind) for r in sample for kind in ("bid", "ask", "strike")
        ]
        commas = sum(map(cells.has_a_decimal_comma, prices))
        self._comma = commas > sum("." in each and "," not in each for each in prices)
        self._day_first = self._order_of_dates()
        self.date = self._keep_the_latest_day()
        self._check_limit(sum(row.columns.markets for row in self._rows))
        self._root = self._named_root()
        self._rights = list(Right)[:: -1 if self._has_puts_first(sample) else 1]
        self.quotes = list(self._read())
        self.stock = self._stock_price()
        expiries = {each.series.expiry for each in self.quotes}
        if (
            self.date
            and expiries
            and not min(expiries) - LONGEST_LIFE <= self.date <= max(expiries)
        ):
            when = "late" if self.date > max(expiries) else "early"
            self.remarks.append(f"The date {self.date} is too {when} for these options.")
            self.date = None

    def _limited(self, rows: Iterator[_Row]) -> list[_Row]:
        """Stops at the limit, unless the file may hold many days, of which only one counts."""
        kept, count = [], 0
        for row in rows:
            kept.append(row)
            if not (row.columns.has("stock") and row.columns.has("date")):
                count += row.columns.markets
                self._check_limit(count)
        return kept

    def _check_limit(self, count: int) -> None:
        if count > MAX_SERIES:
            raise FileError(self.path, f"A chain has at most {MAX_SERIES:,} series.", None)

    def _find_rows(self, lines: list[str]) -> Iterator[_Row]:
        columns, begun = None, False
        for number, row in enumerate(_split(self.path, lines), 1):
            text = "".join(row).casefold()
            if _may_be_a_header(text) and (new := Columns(row)).markets:
                columns = new
            elif not text or text.startswith(("sep=", "```")):  # from Excel, or from a chat
                continue
            elif columns and (columns.has("strike") or any(map(_is_a_symbol, row))):
                if sum(map(bool, row)) > 1:  # a section has a title, alone on its line
                    begun = True
                    yield _Row(number, row, columns)
            elif begun:
                self.skipped.append((number, "it has no option's symbol"))
            elif columns and columns.has("last") and not self._stock:  # the underlying's own quote
                self._stock = columns.cell(row, "last")
            elif number <= TITLE_LINES:
                self._titles += filter(None, row)

    def _order_of_dates(self) -> bool:
        """Whether 03/04/25 has its day first. Other dates settle it, or else the symbols do."""
        texts: dict[str, _Row | None] = dict.fromkeys(self._titles)
        for row in self._rows:
            texts.setdefault(row.columns.cell(row.cells, "date"), None)
            texts.setdefault(row.columns.cell(row.cells, "expiry"), row)
        doubtful = [text for text in texts if cells.day(text, True) != cells.day(text, False)]
        if not doubtful or any("option quote for" in title for title in self._titles):
            return False  # thinkorswim's title is always month first
        symbols = [each.expiry for each in _symbols(self._rows[0].cells)]

        def misfits(day_first: bool) -> int:
            count = 0
            for text in doubtful:
                day, row = cells.day(text, day_first), texts[text]
                expiries = [each.expiry for each in _symbols(row.cells)] if row else []
                too_late = day and symbols and row is None and day > symbols[0]
                count += bool(day is None or too_late or (expiries and day not in expiries))
            return count

        if misfits(True) == misfits(False):
            line = first.line if (first := texts[doubtful[0]]) else None
            cause = f"'{doubtful[0]}' is ambiguous: the day or the month could come first."
            raise FileError(self.path, f"{cause} Write dates as YYYY-MM-DD.", line)
        return misfits(True) < misfits(False)

    def _keep_the_latest_day(self) -> date | None:
        days = [cells.day(r.columns.cell(r.cells, "date"), self._day_first) for r in self._rows]
        titles = (each for each in self._titles if not (each.isdigit() or _EXPIRY.search(each)))
        titled = (cells.day(each, self._day_first) for each in titles)
        latest = max(filter(None, days), default=None)
        if self._rows[0].columns.has("stock") and len(earlier := set(days) - {latest, None}):
            self._rows = [r for r, day in zip(self._rows, days, strict=True) if day not in earlier]
            self.remarks.append(f"The last of the file's {len(earlier) + 1} days is used.")
        return latest or next(filter(None, titled), None)

    def _named_root(self) -> str:
        """From the title, or else from the file's name."""
        title = " ".join(self._titles)
        pattern = rf"quote for ({ROOT_PATTERN})\b|^({ROOT_PATTERN})(?= \(| options?\b|$)"
        if found := re.search(pattern, title):
            return found[1] or found[2]
        word = re.split("[^A-Z]", self.path.stem.upper())[0]
        return word if 0 < len(word) <= 5 and word not in _NOT_TICKERS else UNNAMED

    def _has_puts_first(self, rows: list[_Row]) -> bool:
        """Where no heading says, the prices do: a put gains on its call as the strike rises."""
        points = []
        for row in rows if rows[0].columns.markets == 2 and not rows[0].columns.only else ():
            with suppress(ValueError):
                strike, first, second = (
                    cells.cents(row.columns.cell(row.cells, kind, market), self._comma, kind)
                    for kind, market in (("strike", 0), ("ask", 0), ("ask", 1))
                )
                points += [(strike, first - second)] if strike and first and second else []
        return len(points) > 1 and covariance(*zip(*points, strict=True)) > 0

    def _read(self) -> Iterator[Quoted]:
        for row in self._rows:
            try:
                if len(row.cells) < row.columns.needed:
                    raise ValueError("it is cut short")
                if any(row.cells[row.columns.width :]):  # as when 2,05 is split at its comma
                    raise ValueError("it has more cells than the header")
                yield from [self._quote(row, *each) for each in enumerate(self._series(row))]
            except ValueError as error:
                self.skipped.append((row.line, str(error)))

    def _series(self, row: _Row) -> list[Series]:
        columns, values = row.columns, row.cells
        named = list(filter(None, map(cells.series, values)))
        if len(named) == columns.markets:
            return named
        strike = cells.cents(columns.cell(values, "strike"), self._comma, "strike")
        expiry = cells.day(columns.cell(values, "expiry"), self._day_first)
        word = columns.cell(values, "right").casefold()
        right = cells.RIGHTS.get(word) or columns.only
        if not (strike and expiry and (right or columns.markets == 2)):
            lacks = "strike" if not strike else "expiry date" if not expiry else "call or put"
            raise ValueError(f"it has no {lacks}")
        root = cells.root(columns.cell(values, "root")) or self._root
        rights = [right] if right and columns.markets == 1 else self._rights
        return [Series(root, expiry, strike, each) for each in rights]

    def _quote(self, row: _Row, market: int, series: Series) -> Quoted:
        both = re.split("[xX×]", row.columns.cell(row.cells, "sizes", market))

        def level(side: str, place: int) -> Level | None:
            price = cells.cents(row.columns.cell(row.cells, side, market), self._comma, side)
            size = row.columns.cell(row.cells, f"{side} size", market)
            count = cells.size(both[place] if len(both) == 2 else size)
            return Level(min(count or USUAL_SIZE, MAX_QUANTITY), price) if price else None

        bid, ask = level("bid", 0), level("ask", 1)
        if bid and ask and bid.price > ask.price:
            raise ValueError("its bid is above its ask")
        return Quoted(series, bid, ask, row.line)

    def _stock_price(self) -> int | None:
        row, titles = self._rows[-1], self._titles
        last = re.search(r"\bLast:? *([\d.,]*\d)", " ".join(titles))
        beside_the_name = next((b for a, b in pairwise(titles) if re.search(r"\(.*\)$", a)), "")
        for text in (
            self._stock,
            row.columns.cell(row.cells, "stock"),
            last and last[1],
            beside_the_name,
        ):
            with suppress(ValueError):
                if text and (price := cells.cents(text, cells.has_a_decimal_comma(text), "stock")):
                    return price
        return None


_NEEDS = "It needs a bid and an ask, beside an option's symbol or its expiry, strike and right."


def _split(path: Path, lines: list[str]) -> Iterator[list[str]]:
    """Each line by itself, so that a stray quotation mark spoils no other."""
    lines = [each if each.isascii() else normalize("NFKC", each) for each in lines]
    header = next(filter(_may_be_a_header, lines), "")
    delimiter = max(",;\t|", key=header.count)
    for line in lines:
        if delimiter not in header:
            yield re.split(r"\s{2,}" if "  " in header else r"\s+", line.strip())
        elif '"' not in line:
            yield [each.strip() for each in line.split(delimiter)]
        else:
            try:
                row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            except csv.Error as error:
                raise FileError(path, f"This is not a table: {error}.", None) from None
            yield [each.strip() for each in row]


def _may_be_a_header(text: str) -> bool:
    text = text.casefold()
    return "bid" in text and ("ask" in text or "offer" in text) and not re.search(r"\d\d", text)


def _symbols(row: list[str]) -> list[Series]:
    with suppress(ValueError):
        return list(filter(None, map(cells.series, row)))
    return []


def _is_a_symbol(text: str) -> bool:
    return bool(_symbols([text]))
