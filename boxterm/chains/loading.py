"""Turns chain files into the commands that list their series and quote them."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path
from statistics import median

from msgspec import Struct
from msgspec.structs import replace

from boxterm.chains.table import Quoted, Table
from boxterm.files.textfiles import FileError
from engine.protocol.commands import Command, ListSeries, Note, SetAway, SetDate, SetStock
from engine.protocol.instruments import TRADING_DATE, Right, Series, date_text
from engine.protocol.limits import MAX_LINE, MAX_PRICE, MAX_SERIES, MAX_VOLATILITY
from engine.protocol.names import printable
from engine.protocol.prices import Tick, dollars
from engine.view import pricing

PRICES_TO_TELL = 8  # fewer could all be on the standard tick by chance
A_MONTH = timedelta(30)
LINES_NAMED = 3


class Loaded(Struct, frozen=True):
    commands: tuple[Command, ...] = ()
    summary: str = ""
    roots: tuple[str, ...] = ()


def load(paths: Sequence[Path]) -> Loaded:
    """The files together make one market. Raises FileError."""
    tables = [Table(path) for path in paths]
    classes: dict[str, dict[str, Quoted]] = {}
    stocks: dict[str, int] = {}
    for table in tables:
        if not table.quotes:
            line, cause = min(table.skipped)
            raise FileError(table.path, f"No row could be read. In the first, {cause}.", line)
        for quoted in table.quotes:
            known = classes.setdefault(quoted.series.root, {})
            if earlier := known.get(id := quoted.series.id):
                table.skipped.append((earlier.line, "a later row has the same series"))
            known[id] = quoted
        roots = {each.series.root for each in table.quotes}
        if table.stock and all(root.startswith(min(roots)) for root in roots):  # SPX and SPXW
            stocks |= dict.fromkeys(roots, table.stock)
    if sum(map(len, classes.values())) > MAX_SERIES:
        raise FileError(paths[-1], f"A market has at most {MAX_SERIES:,} series.", None)
    first = min(each.series.expiry for table in tables for each in table.quotes)
    stated = max(filter(None, (table.date for table in tables)), default=None)
    today = stated or (TRADING_DATE if first >= TRADING_DATE else first - A_MONTH)
    commands: list[Command] = [SetDate(today)]
    parts = []
    for root, quotes in classes.items():
        tick, price = _tick(quotes), stocks.get(root) or _price_by_parity(quotes)
        commands.append(SetStock(root, price, _volatility(quotes, price, today)))
        for id, each in quotes.items():
            commands.append(ListSeries(replace(each.series, tick=tick)))
            commands += [SetAway(id, each.bid, each.ask)] if each.bid or each.ask else []
        expiries = len({each.series.expiry for each in quotes.values()})
        source = "" if root in stocks else " (from the options' prices)"
        parts.append(
            f"{root} at {dollars(price)}{source}, {len(quotes):,} series in {expiries} "
            f"{'expiry' if expiries == 1 else 'expiries'}, {tick} ticks"
        )
    when = f"on {date_text(today)}{'' if stated else ' (the file gives no date)'}"
    remarks = [text for table in tables for text in (*table.remarks, *_skipped(table))]
    summary = " ".join(
        [f"Loaded {'; '.join(parts)}, {when}.", *(remarks or ["No row was skipped."])]
    )
    summary = printable(summary)[:MAX_LINE]
    return Loaded((*commands, Note(summary)), summary, tuple(classes))


def _skipped(table: Table) -> Iterator[str]:
    if rows := sorted(dict(table.skipped).items()):
        named = "; ".join(f"line {line}: {cause}" for line, cause in rows[:LINES_NAMED])
        count = "1 row" if len(rows) == 1 else f"{len(rows):,} rows"
        more = "; and more" if len(rows) > LINES_NAMED else ""
        yield f"Skipped {count} of {table.path.name} ({named}{more})."


def _tick(quotes: dict[str, Quoted]) -> Tick:
    """The widest that every price is on."""
    prices = {level.price for each in quotes.values() for level in (each.bid, each.ask) if level}
    ticks = [Tick.STANDARD] if len(prices) >= PRICES_TO_TELL else []
    fits = (tick for tick in [*ticks, Tick.PENNY] if all(tick.floor(p) == p for p in prices))
    return next(fits, Tick.ALL_PENNY)


def _middles(quotes: dict[str, Quoted]) -> Iterator[tuple[Quoted, float]]:
    for each in quotes.values():
        if each.bid and each.ask:
            yield each, (each.bid.price + each.ask.price) / 2


def _price_by_parity(quotes: dict[str, Quoted]) -> int:
    """A call less its put is the stock less the strike. With one right, the deepest option does."""
    middles = {(q.series.expiry, q.series.strike, q.series.right): m for q, m in _middles(quotes)}
    pairs = sorted(
        (expiry, abs(call - put), strike + call - put)
        for (expiry, strike, right), call in middles.items()
        if right is Right.CALL and (put := middles.get((expiry, strike, Right.PUT)))
    )
    if pairs:
        price = median(each[2] for each in pairs[:3])
    elif middles:
        (_, strike, right), middle = max(
            middles.items(), key=lambda e: (-e[0][0].toordinal(), e[1])
        )
        is_deep = middle > strike / 10
        price = strike + is_deep * (middle if right is Right.CALL else -middle)
    else:
        price = median(each.series.strike for each in quotes.values())
    return max(1, min(MAX_PRICE, round(price)))


def _volatility(quotes: dict[str, Quoted], stock: int, today: date) -> int:
    """That of the option nearest the money, about a month out."""
    live = [
        (each.series, middle) for each, middle in _middles(quotes) if each.series.expiry > today
    ]
    if not live:
        return pricing.USUAL_VOLATILITY

    def distance(each: tuple[Series, float]) -> tuple[timedelta, int, int, Right]:
        series = each[0]
        when, strike = abs(series.expiry - today - A_MONTH), series.strike
        return when, abs(strike - stock), strike, series.right

    series, middle = min(live, key=distance)
    implied = pricing.implied_volatility(series, stock, middle, today)
    return max(5, min(MAX_VOLATILITY, round(implied)))
