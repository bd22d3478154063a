"""From starting a process to a tradable screen, and to the end of `boxterm run`."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from time import monotonic

from benchmarks import baseline, programs
from benchmarks.figures import Figure, missing, show
from tests.support.terminal import BOXTERM

MOST_BESIDE_EMPTY, LONGEST_RUN = 1.8, 300.0
STARTS, RUNS = 5, 11
SMALL_FILE = programs.ROOT / "tests/scenarios/block/facilitation-forty-percent.box"


def time_to_ready(program: programs.Program) -> float:
    with program.running() as (_, elapsed):
        return elapsed


def time_to_exit(*argv: str) -> float:
    began = monotonic()
    subprocess.run(argv, check=True, capture_output=True)
    return (monotonic() - began) * 1000


def screens(earlier: Path) -> Iterator[Figure]:
    subjects = [programs.workstation(), programs.workstation(root=earlier), programs.EMPTY]
    subjects += filter(None, [programs.harlequin()])
    # They take turns, so that other load on the machine weighs on all.
    rounds = [[time_to_ready(each) for each in subjects] for _ in range(STARTS)]
    ours, before, empty, *peer = (median(times) for times in zip(*rounds, strict=True))
    yield Figure(
        "Start to a tradable screen",
        f"{ours:,.0f} ms",
        f"{ours / empty:.2f}x the empty app",
        f"at most {MOST_BESIDE_EMPTY}x",
        ours <= MOST_BESIDE_EMPTY * empty,
    )
    beside = f"{before / empty:.2f}x the empty app"
    yield Figure(f"  at {baseline.COMMIT}", f"{before:,.0f} ms", beside)
    yield Figure("  an empty Textual app", f"{empty:,.0f} ms")
    yield Figure("  harlequin", f"{peer[0]:,.0f} ms") if peer else missing("harlequin")


def run() -> Iterator[Figure]:
    python, command = sys.executable, (*BOXTERM[1:], "run", str(SMALL_FILE))
    rounds = [
        (time_to_exit(python, *command), time_to_exit(python, "-c", "pass")) for _ in range(RUNS)
    ]
    ours, bare = (median(times) for times in zip(*rounds, strict=True))
    traced = subprocess.run([python, "-X", "importtime", *command], capture_output=True, text=True)
    textual = " textual\n" in traced.stderr
    yield Figure(
        "boxterm run, one small file",
        f"{ours:,.0f} ms",
        "imports Textual" if textual else "no Textual import",
        f"at most {LONGEST_RUN:g} ms",
        ours <= LONGEST_RUN and not textual,
    )
    yield Figure("  python -c pass", f"{bare:,.0f} ms")


def main() -> int:
    with baseline.tree() as earlier:
        return max(show(screens(earlier)), show(run()))


if __name__ == "__main__":
    sys.exit(main())
