"""Which orders were filled differently. How the fills are split or ordered does not matter."""

import re
from collections import Counter, defaultdict
from pathlib import Path

from msgspec import Struct

from boxterm.comparing import fix_log, trade_table
from boxterm.comparing.fills import Reported
from boxterm.comparing.reference import Reference
from boxterm.files.textfiles import FileError, read_lines
from engine.protocol.terms import Part, Side

Totals = Counter[tuple[str, Side | None, int]]  # contracts, by instrument, side and price


class Difference(Struct, frozen=True):
    order: str
    ours: Totals
    theirs: Totals
    lines: list[int]


def compare(reference: Reference, path: Path) -> list[Difference]:
    """In the order that the orders arrived, and then any that this exchange never had."""
    lines = read_lines(path)
    fills = (fix_log.read if fix_log.is_one(lines) else trade_table.read)(path, lines)
    # A label may look like another order's id, so a file of nothing but ids is read as that.
    by_label = not all(reference.order(each.names[0], each.side, False) for each in fills)
    reported: dict[str, list[Reported]] = defaultdict(list)
    for fill in fills:
        ids = (reference.order(name, fill.side, by_label) for name in fill.names)
        reported[next(filter(None, ids), fill.names[0])].append(fill)
    if fills and reference.fills and not reported.keys() & reference.owners.keys():
        cause = f"No order here, such as {fills[0].names[0][:40]!r}, is one that was entered."
        advice = "Name orders by the scenario's labels or the exchange's ids."
        raise FileError(path, f"{cause} {advice}", fills[0].line)
    instruments = {
        _squeezed(name): id
        for id in reference.board.instruments
        for name in (id, reference.board.name(id))
    }
    orders = dict.fromkeys([*reference.owners, *reported])
    found = (_totals(reference, each, reported.get(each, []), instruments) for each in orders)
    return [each for each in found if each.ours != each.theirs]


def _totals(
    reference: Reference, order: str, fills: list[Reported], instruments: dict[str, str]
) -> Difference:
    """Only what their fills say is compared: legs or else net prices, and any side or series."""
    own = reference.fills.get(order, [])
    is_complex = any(each.part is Part.NET for each in own)
    if is_complex:
        legs = [each for each in fills if each.part is Part.LEG]
        own = [each for each in own if each.part is (Part.LEG if legs else Part.NET)]
        fills = legs or fills
    has_series = all(each.instrument for each in fills)
    # In FIX, a leg's report may carry the side of the leg or that of the whole order.
    has_side = all(each.side for each in fills) and (has_series or not is_complex)
    ours: Totals = Counter()
    theirs: Totals = Counter()
    for mine in own:
        side = mine.side if has_side else None
        ours[mine.instrument if has_series else "", side, mine.price] += mine.quantity
    for fill in fills:
        series = instruments.get(_squeezed(fill.instrument), fill.instrument) if has_series else ""
        theirs[series, fill.side if has_side else None, fill.price] += fill.quantity
    return Difference(order, ours, theirs, sorted({each.line for each in fills}))


def _squeezed(name: str) -> str:
    return re.sub(r"\s", "", name).casefold()
