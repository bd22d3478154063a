"""The room's scores, as a CSV file."""

import csv
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from boxterm.files import paths
from boxterm.files.spreadsheet import cell
from boxterm.files.textfiles import FileError
from engine.protocol.prices import dollars
from engine.protocol.wire import SeatReport

COLUMNS = (
    "name",
    "contracts",
    "profit",
    "price_improvement",
    "responses",
    "mean_reaction_ms",
    "late",
    "flags",
)


def write_results(room: Iterable[SeatReport], name: str | None) -> Path:
    """Never over an existing file. Raises FileError."""
    path = paths.expanded(name or f"results-{datetime.now():%Y%m%d-%H%M%S}.csv")
    try:
        with path.open("x", newline="", encoding="utf-8-sig") as file:
            table = csv.writer(file)
            table.writerow(COLUMNS)
            for seat in room:
                if score := seat.score:
                    money = dollars(score.profit), dollars(score.improvement)
                    speed = score.responses, score.reaction_time, score.late
                    table.writerow([cell(seat.name), score.contracts, *money, *speed, score.flags])
    except OSError as error:
        raise FileError(path, f"Cannot write the results: {error.strerror}.") from None
    return path
