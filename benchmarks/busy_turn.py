"""One turn of `benchmarks.busy`. It runs on whichever version of boxterm is on the path."""

import gc
import sys
from pathlib import Path
from time import process_time

from boxterm.recordings import exporting
from engine.core import Core
from engine.host.timeline import Timeline
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.launch import Setup
from engine.recording import Recording

MINUTES, COMMIT_PERIOD = 4, 1000


def record(path: Path) -> None:
    """The recording, and beside it its export."""
    market = CrowdSettings(Preset.BUSY)
    timeline = Timeline(Setup("", str(path), "", "", seed=1, crowd=True, market=market))
    for time in range(0, MINUTES * 60_000, COMMIT_PERIOD):
        timeline.exchange.run_until(time + COMMIT_PERIOD)
        timeline.collect()
        timeline.commit()
    lines = exporting.FORMATS["box"](timeline.recorder.recording)
    path.with_suffix(".box").write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    timeline.recorder.close()


def commands_a_second(path: Path) -> float:
    with Recording(path) as recording:
        flow = [(each.time, each.command) for each in recording.entries() if each.command]
    gc.freeze()  # a live engine does not hold the commands to come
    core, began = Core(), process_time()
    for time, command in flow:
        core.apply(time, command)
    return len(flow) / (process_time() - began)


if __name__ == "__main__":
    job = {"record": record, "apply": commands_a_second}[sys.argv[1]]
    print(job(Path(sys.argv[2])))
