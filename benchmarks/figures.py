"""A measured figure, with what stands beside it and its target."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import median, quantiles
from typing import NamedTuple

ROUNDS = 200


class Figure(NamedTuple):
    name: str
    value: str
    beside: str = ""
    target: str = ""
    holds: bool = True


def missing(peer: str) -> Figure:
    return Figure(f"  {peer}", 'not installed: pip install ".[peers]"')


def p99(times: list[float]) -> float:
    return quantiles(times, n=100, method="inclusive")[98]


def spread(times: list[float]) -> str:
    return f"{median(times):.1f} ms, p99 {p99(times):.1f}"


def show(figures: Iterable[Figure]) -> int:
    """Prints each as it comes, and returns the exit code."""
    held = True
    for name, value, beside, target, holds in figures:
        verdict = f"{target}: {'holds' if holds else 'MISSED'}" if target else ""
        print(f"{name:34}{value:24}{beside:26}{verdict}".rstrip(), flush=True)
        held &= holds
    return 0 if held else 1


def growth(
    name: str, sizes: tuple[str, str], batches: Sequence[Callable[[], float]], most: float
) -> Iterator[Figure]:
    """A cost in a small market and a large one. They take turns, so other load weighs on both."""
    rounds = [[time_a_batch() for time_a_batch in batches] for _ in range(ROUNDS)]
    small, large = (median(times) for times in zip(*rounds, strict=True))
    ratio, target = large / small, f"at most {most:g}x"
    yield Figure(f"{name}, {sizes[1]}", f"{large:.1f} µs", f"{ratio:.2f}x", target, ratio <= most)
    yield Figure(f"  {sizes[0]}", f"{small:.1f} µs")
