"""A measured figure, with what stands beside it and its target."""

from collections.abc import Iterable
from statistics import quantiles
from typing import NamedTuple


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


def show(figures: Iterable[Figure]) -> int:
    """Prints each as it comes, and returns the exit code."""
    held = True
    for name, value, beside, target, holds in figures:
        verdict = f"{target}: {'holds' if holds else 'MISSED'}" if target else ""
        print(f"{name:34}{value:24}{beside:26}{verdict}".rstrip(), flush=True)
        held &= holds
    return 0 if held else 1
