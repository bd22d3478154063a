"""Key to paint in a real pty, beside an empty Textual app and harlequin."""

import sys
from collections.abc import Iterable, Iterator
from itertools import cycle, islice
from random import Random
from statistics import median

from benchmarks import baseline, programs
from benchmarks.figures import Figure, missing, p99, show, spread
from tests.support.terminal import Terminal, Wanted

MOST_BESIDE_EMPTY = 2.0
SLOWEST_WHEN_BUSY = 50.0  # milliseconds, at p99
SAMPLES = 200
TYPED = "90210"
TYPING: list[tuple[str, Wanted]] = [
    ("7", f"{TYPED}7"),
    ("backspace", lambda screen: f"{TYPED}7" not in screen),
]
MOVING = [("down", "Book  XYZ Jan 52.5 C"), ("up", "Book  XYZ Jan 50 C")]

_dice = Random(1)


def rest(terminal: Terminal) -> None:
    """An uneven pause, so that samples fall anywhere in the frame."""
    terminal.pump(_dice.uniform(0.015, 0.05))


def time_keys(terminal: Terminal, steps: Iterable[tuple[str, Wanted]]) -> list[float]:
    times = []
    for key, shown in islice(cycle(steps), SAMPLES):
        rest(terminal)
        terminal.press(key)
        terminal.wait_for(shown)
        times.append((terminal.read_at - terminal.sent_at) * 1000)
    return times


def time_typing(terminal: Terminal, lead: str = "") -> list[float]:
    terminal.send(lead + TYPED)
    terminal.wait_for(TYPED)
    return time_keys(terminal, TYPING)


def figures() -> Iterator[Figure]:
    with programs.EMPTY.running() as (terminal, _):
        empty = time_keys(terminal, (("2", f"{n} presses") for n in range(1, SAMPLES + 1)))
    yield Figure("Key to paint, the median", "")
    for market in ("normal", "busy"):
        with programs.workstation(market).running() as (terminal, _):
            found = {"chain": time_keys(terminal, MOVING), "typing": time_typing(terminal, ":")}
        for name, times in found.items():
            ratio = median(times) / median(empty)
            yield Figure(
                f"  {name}, {market} market",
                spread(times),
                f"{ratio:.2f}x the empty app",
                f"at most {MOST_BESIDE_EMPTY:g}x",
                ratio <= MOST_BESIDE_EMPTY,
            )
    slow, target = max(map(p99, found.values())), f"under {SLOWEST_WHEN_BUSY:g} ms"
    yield Figure("  busy market, at p99", f"{slow:.1f} ms", "", target, slow < SLOWEST_WHEN_BUSY)
    yield Figure("  an empty Textual app", spread(empty))
    with baseline.tree() as root, programs.workstation(root=root).running() as (terminal, _):
        found = {"chain": time_keys(terminal, MOVING), "typing": time_typing(terminal, ":")}
    for name, times in found.items():
        beside = f"{median(times) / median(empty):.2f}x the empty app"
        yield Figure(f"  {name}, normal, at {baseline.COMMIT}", spread(times), beside)
    if peer := programs.harlequin():
        with peer.running() as (terminal, _):
            terminal.pump(1.5)  # its editor takes the focus once the database is open
            yield Figure("  harlequin, typing", spread(time_typing(terminal)))
    else:
        yield missing("harlequin")


def main() -> int:
    return show(figures())


if __name__ == "__main__":
    sys.exit(main())
