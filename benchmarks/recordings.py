"""How large a recording of the default market is, and how long it takes to get about in it.

Run it with `python -m benchmarks.recordings [--hours N]`. It exits 1 if a target is missed.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

from msgspec.structs import replace

from engine.host.timeline import CROWD_COMMIT_PERIOD, Timeline
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.launch import Setup
from engine.recording import Recording, checkpoints

HOUR = 3_600_000
MB_AN_HOUR = 30
MOMENTS = 7


def record(folder: Path, duration: int, preset: Preset = Preset.NORMAL) -> Timeline:
    """With the commits that the engine makes at normal speed, but without the waiting."""
    setup = Setup("", str(folder / "day.boxrec"), "", "", seed=1, crowd=True, branches=str(folder))
    setup = replace(setup, market=CrowdSettings(preset))
    timeline, period = Timeline(setup), round(CROWD_COMMIT_PERIOD * 1000)
    for time in range(period, duration + period, period):
        timeline.exchange.run_until(time)
        timeline.collect()
        timeline.commit()
    return timeline


def furthest_positions(recording: Recording) -> list[int]:
    """The worst cases: the last entry before a checkpoint, spread over the whole recording."""
    kept = [row[0] for row in recording.rows("SELECT entries FROM checkpoints ORDER BY 1")]
    spread = kept[:: -max(1, len(kept) // MOMENTS)][:MOMENTS]
    return [position - 1 for position in spread] or [len(recording)]


def seek(path: Path, position: int) -> None:
    with Recording(path) as recording:
        recording.view_at(position)


def resume(path: Path, position: int) -> None:
    with Recording(path) as recording:
        checkpoints.restore(recording, position)


def rewind(timeline: Timeline, time: int) -> None:
    if refusal := timeline.rewind("", time, None):
        raise SystemExit(refusal)


def report(name: str, actions: list[Callable[[], None]], target: float) -> bool:
    elapsed, busy = [], []
    for action in actions:
        start, start_busy = perf_counter(), process_time()
        action()
        elapsed.append(perf_counter() - start)
        busy.append(process_time() - start_busy)
    print(
        f"{name:<7} median {median(elapsed):.2f} s, worst {max(elapsed):.2f} s "
        f"({max(busy):.2f} s of CPU), target {target:g} s"
    )
    return max(elapsed) <= target


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, default=1.0)
    hours = parser.parse_args().hours
    if not 0 < hours <= 24:
        parser.error("--hours is more than 0 and at most 24")
    target = 1.0 if hours <= 1 else 2.0
    with TemporaryDirectory() as folder:
        timeline = record(Path(folder), round(hours * HOUR))
        path, recording = timeline.recorder.path, timeline.recorder.recording
        [(size,)] = recording.rows(
            "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        )
        rate = size / 1e6 / hours
        print(f"{len(recording):,} entries, {rate:.1f} MB an hour, target {MB_AN_HOUR}")
        positions = furthest_positions(recording)
        times = [next(recording.entries(position - 1)).time - 1 for position in positions]
        met = [
            rate <= MB_AN_HOUR,
            report("seek", [partial(seek, path, each) for each in positions], target),
            report("resume", [partial(resume, path, each) for each in positions], target),
            report("rewind", [partial(rewind, timeline, each) for each in times], target),
        ]
        timeline.close(cleanly=True)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
