"""A made-up chain of 8,000 series through `--chain`, beside the default market. On Linux."""

import math
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import monotonic, process_time

from benchmarks import programs
from benchmarks.figures import Figure, show, spread
from benchmarks.footprint import SETTLING, cpu_seconds, megabytes
from benchmarks.keys import time_keys
from benchmarks.startup import STARTS, time_to_ready
from boxterm.chains.loading import load
from engine.host.exchange import Exchange
from engine.protocol.instruments import TRADING_DATE
from tests.support.terminal import Terminal

EXPIRIES, STRIKES, STOCK, VOLATILITY = 40, 100, 500, 0.25
MOST_START, MOST_KEY, MOST_LOAD = 4.0, 1.5, 10.0
MOST_CPU, MOST_MEMORY = 30.0, 300.0  # percent of a core and MB, for both processes
WATCHED, LOADS = 10.0, 5


def write_chain(path: Path, expiries: int) -> Path:
    """Weekly calls and puts, quoted around their Black-Scholes values."""
    rows = ["symbol,bid,ask,underlying price"]
    for week in range(expiries):
        days = 3 + 7 * week
        expiry, width = TRADING_DATE + timedelta(days), VOLATILITY * math.sqrt(days / 365)
        for strike in range(STOCK - STRIKES, STOCK + STRIKES, 2):
            d = math.log(STOCK / strike) / width + width / 2
            call = STOCK * _normal(d) - strike * _normal(d - width)
            for right, value in (("C", call), ("P", call - STOCK + strike)):
                bid, symbol = max(0.01, value * 0.99), f"BIG{expiry:%y%m%d}{right}{strike:05}000"
                rows.append(f"{symbol},{bid:.2f},{value * 1.01 + 0.03:.2f},{STOCK}")
    path.write_text("\n".join(rows) + "\n")
    return path


def _normal(x: float) -> float:
    return (1 + math.erf(x / math.sqrt(2))) / 2


def time_to_load(path: Path) -> float:
    """From the file to a market that has every series and its away quote."""
    began, exchange = process_time(), Exchange()
    exchange.set_the_scene(load([path]).commands)
    return (process_time() - began) * 1000


def time_moving(terminal: Terminal) -> list[float]:
    """The chain's cursor is watched, since the book turns to the series of each auction."""

    def strike(screen: str) -> str:
        found = re.search(r"◂ +([\d.]+)", screen)
        return found[1] if found else ""

    first = strike(terminal.text())
    down = "down", lambda screen: strike(screen) not in (first, "")
    return time_keys(terminal, [down, ("up", lambda screen: strike(screen) == first)])


def in_use(program: programs.Program) -> tuple[list[float], float, float]:
    """Key to paint, then the share of a core and the memory of both processes."""
    with program.running() as (terminal, _):
        terminal.pump(SETTLING)
        keys, parent = time_moving(terminal), terminal.process.pid
        children = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
        pids = [parent, *map(int, children)]
        began, before = monotonic(), sum(map(cpu_seconds, pids))
        terminal.pump(WATCHED)
        cpu = (sum(map(cpu_seconds, pids)) - before) / (monotonic() - began) * 100
        return keys, cpu, sum(map(megabytes, pids))


def _ratio(name: str, value: str, ratio: float, of: str, most: float) -> Figure:
    return Figure(name, value, f"{ratio:.2f}x {of}", f"at most {most:g}x", ratio <= most)


def figures(folder: Path) -> Iterator[Figure]:
    large = write_chain(folder / "large.csv", EXPIRIES)
    small = write_chain(folder / "small.csv", EXPIRIES // 10)
    usual = programs.workstation()
    chain = usual._replace(argv=(*usual.argv, "--chain", str(large)))
    rounds = [(time_to_ready(chain), time_to_ready(usual)) for _ in range(STARTS)]
    ours, default = (median(times) for times in zip(*rounds, strict=True))
    name = "Start to a tradable screen"
    yield _ratio(name, f"{ours:,.0f} ms", ours / default, "the default", MOST_START)
    yield Figure("  the default market", f"{default:,.0f} ms")
    (keys, cpu, memory), (usual_keys, usual_cpu, usual_memory) = in_use(chain), in_use(usual)
    ratio = median(keys) / median(usual_keys)
    yield _ratio("Key to paint", spread(keys), ratio, "the default", MOST_KEY)
    yield Figure("  the default market", spread(usual_keys))
    for name, used, beside, most, unit in (
        ("Processor, both processes", cpu, usual_cpu, MOST_CPU, "%"),
        ("Memory, both processes", memory, usual_memory, MOST_MEMORY, " MB"),
    ):
        texts = f"{used:.1f}{unit}", f"the default {beside:.1f}{unit}", f"at most {most:g}{unit}"
        yield Figure(name, *texts, used <= most)
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:  # as a real load is
        loads = [list(fresh.map(time_to_load, (large, small))) for _ in range(LOADS)]
    ours, tenth = (min(times) for times in zip(*loads, strict=True))
    yield _ratio("Loading 8,000 series", f"{ours:,.0f} ms", ours / tenth, "that of 800", MOST_LOAD)


def main() -> int:
    with TemporaryDirectory() as folder:
        return show(figures(Path(folder)))


if __name__ == "__main__":
    sys.exit(main())
