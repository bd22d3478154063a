"""What ten times the size costs, for whole scenario files as `boxterm run` plays them."""

import sys
from collections.abc import Callable, Iterator
from time import process_time

from benchmarks.figures import Figure, show
from tests.support.trading import play

MOST = 12.0  # about ten
REPEATS = 3


def orders_at_one_price(count: int) -> str:
    return "mm1: sell 1 @ 2.05\n" * count + f"ofp1: facilitate buy {count} @ 2.06\nwait 1s"


def series_by_name(count: int) -> str:
    strikes = range(1, count + 1)
    listed = (f"series ABC 2027-01-15 {strike} call\n" for strike in strikes)
    quoted = (f"mm1: quote 5 @ 1.00 / 5 @ 1.10 in ABC Jan {strike} C\n" for strike in strikes)
    return "".join([*listed, *quoted])


def orders_before_the_opening(count: int) -> str:
    return (
        "phase pre-open\n"
        + "mm1: sell 1 @ 2.05\nofp1: buy 1 @ 2.05\n" * (count // 2)
        + "phase open"
    )


def seconds(script: str) -> float:
    began = process_time()
    play(script)
    return process_time() - began


def figures() -> Iterator[Figure]:
    jobs: tuple[tuple[Callable[[int], str], int], ...] = (
        (orders_at_one_price, 900),
        (series_by_name, 300),
        (orders_before_the_opening, 900),
    )
    for job, size in jobs:
        rounds = [(seconds(job(size)), seconds(job(10 * size))) for _ in range(REPEATS)]
        small, large = (min(times) for times in zip(*rounds, strict=True))
        name, ratio = f"{10 * size:,} {job.__name__.replace('_', ' ')}", large / small
        beside = f"{ratio:.1f}x that of {size:,}"
        yield Figure(name, f"{large * 1000:,.0f} ms", beside, f"at most {MOST:g}x", ratio <= MOST)


if __name__ == "__main__":
    sys.exit(show(figures()))
