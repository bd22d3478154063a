"""A busy market's own commands through `Core.apply`, and its export through `boxterm run`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import baseline
from benchmarks.figures import Figure, show
from benchmarks.programs import ROOT

LEAST, TURNS = 2.0, 3
TURN = str(Path(__file__).with_name("busy_turn.py"))


def commands_a_second(root: Path, recording: Path) -> float:
    return float(baseline.python(root, TURN, "apply", str(recording)))


def lines_a_second(root: Path, recording: Path) -> float:
    """Of the whole process, its start included. Every expectation must hold."""
    export = recording.with_suffix(".box")
    began = sum(getrusage(RUSAGE_CHILDREN)[:2])
    baseline.python(root, "-m", "boxterm", "run", str(export))
    return len(export.read_bytes().splitlines()) / (sum(getrusage(RUSAGE_CHILDREN)[:2]) - began)


def figures(earlier: Path, folder: Path) -> Iterator[Figure]:
    # Each version records its own: matching has changed, so an export holds only for its writer.
    markets = (ROOT, folder / "now.boxrec"), (earlier, folder / "before.boxrec")
    for root, recording in markets:
        baseline.python(root, TURN, "record", str(recording))
    for name, unit, rate in (
        ("Core.apply", "commands", commands_a_second),
        ("boxterm run", "lines", lines_a_second),
    ):
        rounds = [[rate(*each) for each in markets] for _ in range(TURNS)]
        now, before = (median(rates) for rates in zip(*rounds, strict=True))
        beside, target = f"{now / before:.2f}x {baseline.COMMIT}", f"at least {LEAST:g}x"
        yield Figure(name, f"{now:,.0f} {unit}/s", beside, target, now >= LEAST * before)
        yield Figure(f"  at {baseline.COMMIT}", f"{before:,.0f} {unit}/s")


def main() -> int:
    with baseline.tree() as earlier, TemporaryDirectory() as folder:
        return show(figures(earlier, Path(folder)))


if __name__ == "__main__":
    sys.exit(main())
