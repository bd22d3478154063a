"""What an instructor does for the whole exchange: running a scenario at it, and the results."""

import csv
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from boxterm.client import paths
from boxterm.client.process import EngineError
from boxterm.client.spreadsheet import cell
from boxterm.client.textfiles import FileError
from boxterm.language.live import Performance, skipped
from boxterm.language.scenario import Scenario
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


class Podium:
    def __init__(self) -> None:
        self.in_classroom = False
        self._access: tuple[str, str] | None = None
        self._performance: Performance | None = None

    def open(self, endpoint: str, key: str, in_classroom: bool = False) -> None:
        self._access, self.in_classroom = (endpoint, key), in_classroom

    def run(self, path: str) -> str:
        """Starts a file, and says so. Raises FileError or EngineError."""
        if self._access is None:
            raise EngineError("Only the instructor can run a scenario here.")
        scenario = Scenario.load(paths.expanded(path))
        self.close()
        self._performance = Performance(scenario, *self._access, crowd=False)
        self._performance.start()
        return f"Playing {skipped(scenario) or path}"

    @property
    def is_playing(self) -> bool:
        return self._performance is not None and self._performance.is_playing

    def adopt(self, performance: Performance | None) -> None:
        """One scenario holds the clock at a time, so the next `run` takes this one's place."""
        self._performance = performance

    def close(self) -> None:
        if self._performance:
            self._performance.stop()
        self._performance = None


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
