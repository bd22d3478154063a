"""From a key in the picture to the new allocation painted, an hour into a busy market."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import programs, recordings
from benchmarks.figures import Figure, show, spread
from benchmarks.keys import time_keys
from engine.protocol.crowd import Preset
from tests.support.terminal import BOXTERM

SLOWEST = 50.0  # milliseconds, at the median


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        timeline = recordings.record(Path(folder), recordings.HOUR, Preset.BUSY)
        timeline.close(cleanly=True)
        resumed = programs.Program((*BOXTERM, "resume", str(timeline.recorder.path)), "Pick a role")
        with resumed.running() as (terminal, _):
            terminal.press("m")
            auction = re.findall(
                r"(?:Facilitation|Solicitation) (a\d+)",
                terminal.wait_for(re.compile(r"Why  (Facil|Solic)itation a"), 120),
            )[-1]
            terminal.command(f"why {auction}")
            size = int(re.findall(r"Customer \w+ (\d+) ", terminal.wait_for("pick a row"))[-1])
            terminal.press("+")
            larger = int(re.findall(r"vary a\d+ (\d+)", terminal.wait_for("Before After"))[-1])
            first = (terminal.read_at - terminal.sent_at) * 1000
            step = 50 if size >= 500 else 10
            keys = [("+", f"s {larger + step} "), ("-", f"s {larger} ")]
            times = time_keys(terminal, keys)
    target = f"at most {SLOWEST:g} ms"
    yield Figure("A key to the new allocation", spread(times), "", target, median(times) <= SLOWEST)
    yield Figure("  the first key, which reads it", f"{first:.0f} ms")


if __name__ == "__main__":
    sys.exit(show(figures()))
