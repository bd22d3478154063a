"""What the default market costs: CPU and memory in a real pty, then a long day in process.

Run it with `python -m benchmarks.footprint`, on Linux. It exits 1 if a target is missed.
"""

import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import quantiles
from tempfile import TemporaryDirectory
from time import monotonic, thread_time

from engine.host.exchange import Exchange
from engine.host.timeline import CROWD_COMMIT_PERIOD
from engine.protocol.commands import AddParticipant
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.terms import Role
from engine.recording import Recorder
from tests.support.terminal import BOXTERM, Terminal

MOST_CPU = 30.0  # percent of one core, for both processes
MOST_MEMORY = 200.0  # MB, for both
MOST_GROWTH = 1.0  # MB an hour, over the second half of the day
MOST_RECORDED = 25.0  # MB an hour
HOUR = 3_600_000
SETTLING = 3.0  # seconds
READINGS = 8
ROOT = Path(__file__).resolve().parent.parent


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def megabytes(pid: int) -> float:
    """Resident, so shared libraries count once for each process."""
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6


def in_a_terminal(seconds: float) -> bool:
    with Terminal([*BOXTERM, "--role", "mm", "--seed", "1"], cwd=ROOT) as terminal:
        terminal.wait_for("XYZ")
        terminal.pump(SETTLING)
        parent = terminal.process.pid
        (child,) = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
        pids = {"workstation": parent, "engine": int(child)}
        began, before = monotonic(), {name: cpu_seconds(pid) for name, pid in pids.items()}
        terminal.pump(seconds)
        elapsed = monotonic() - began
        cpu = {
            name: (cpu_seconds(pid) - before[name]) / elapsed * 100 for name, pid in pids.items()
        }
        memory = {name: megabytes(pid) for name, pid in pids.items()}
    cpu["both"], memory["both"] = sum(cpu.values()), sum(memory.values())
    print(f"The default market at 120x40 for {seconds:g} s")
    for name in cpu:
        print(f"  {name:12}{cpu[name]:6.1f}% of a core{memory[name]:8.1f} MB")
    return cpu["both"] <= MOST_CPU and memory["both"] <= MOST_MEMORY


def long_day(hours: float, preset: Preset, folder: Path) -> bool:
    exchange = Exchange(1, CrowdSettings(preset))
    recorder = Recorder(folder / "day.boxrec")
    exchange.set_crowd(True)
    for name, role in (("broker", Role.OFP), ("maker", Role.MM)):
        exchange.submit(0, AddParticipant(name, role))
    memory: list[float] = []
    turns: list[float] = []  # only before the first reading, or they would be a leak themselves
    for reading in range(1, READINGS + 1):
        while exchange.now < hours * HOUR * reading / READINGS:
            until = exchange.now + round(CROWD_COMMIT_PERIOD * 1000)
            while not memory and (due := exchange.next_due()) is not None and due <= until:
                began = thread_time()
                exchange.run_until(due)
                turns.append((thread_time() - began) * 1000)
            exchange.run_until(until)
            recorder.waiting += exchange.take_journal()
            recorder.commit(exchange.core)
        memory.append(megabytes(os.getpid()))
    recorder.close()
    growth = (memory[-1] - memory[READINGS // 2 - 1]) / (hours / 2)
    recorded = recorder.path.stat().st_size / 1e6 / hours
    print(f"{hours:g} hours of the {preset} market at full speed")
    print(f"  memory      {' '.join(f'{each:.1f}' for each in memory)} MB")
    print(f"  growth      {growth:.2f} MB an hour in the second half")
    print(f"  recording   {recorded:.1f} MB an hour")
    print(f"  one turn    {quantiles(turns, n=1000)[-1]:.1f} ms at p99.9, {max(turns):.1f} at most")
    return growth <= MOST_GROWTH and recorded <= MOST_RECORDED


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="how long to watch the pty")
    parser.add_argument("--hours", type=float, default=8, help="the simulated day's length")
    parser.add_argument("--market", type=Preset, choices=list(Preset), default=Preset.NORMAL)
    options = parser.parse_args()
    if not (options.seconds >= 1 and options.hours >= 0.1):
        parser.error("give at least 1 second and 0.1 hours")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        met = in_a_terminal(options.seconds) & long_day(options.hours, options.market, Path(home))
    print(f"The targets are {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
