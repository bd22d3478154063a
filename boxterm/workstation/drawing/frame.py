"""The border around a page, with its scrollbar."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from boxterm.workstation.drawing.spans import Line, Span, fit, width_of

PADDING = 4  # a border and a space on each side
SCROLLBAR = 2  # the columns of one of Textual's, with the gap before it


class Scroll(NamedTuple):
    """How many lines are out of view, and how to move by so many."""

    above: int
    below: int
    move: Callable[[int], None]


def framed(
    lines: list[Line],
    width: int,
    height: int,
    title: Line,
    note: Line | None = None,
    foot: Line | None = None,
    colour: str = "faint",
    scroll: Scroll | None = None,
) -> list[Line]:
    """The note goes at the top right and the foot at the bottom right, where there is room."""
    inner, rows = max(0, width - PADDING), max(0, height - 2)
    left = Span("│ ", colour)
    return [
        _edge("╭╮", title, note or [], width, colour),
        *(
            [left, *fit(line, inner), right]
            for line, right in zip(lines + [[]] * rows, _right(rows, colour, scroll), strict=False)
        ),
        _edge("╰╯", [], foot or [], width, colour),
    ]


def _right(rows: int, colour: str, scroll: Scroll | None) -> list[Span]:
    """The right border is the scrollbar's track. A click there brings the thumb to it."""
    if scroll is None or not (scroll.above or scroll.below) or rows < 2:
        return [Span(" │", colour)] * rows
    hidden = scroll.above + scroll.below
    length = max(1, min(rows - 1, rows * rows // (rows + hidden)))
    first = round(scroll.above / hidden * (rows - length))
    return [
        Span(" ┃", "plain")
        if first <= row < first + length
        else Span(" │", colour, partial(scroll.move, hidden * row // (rows - 1) - scroll.above))
        for row in range(rows)
    ]


def _edge(corners: str, left: Line, right: Line, width: int, colour: str) -> Line:
    if width_of(left) > width - 6:
        left = fit(left, max(0, width - 6))
    left = [Span(" "), *left, Span(" ")] if left else []
    right = [Span(" "), *right, Span(" ")] if right else []
    if width_of(left) + width_of(right) + 5 > width:
        right = []
    rule = "─" * (width - 4 - width_of(left) - width_of(right))
    start, end = Span(f"{corners[0]}─", colour), Span(f"─{corners[1]}", colour)
    return [start, *left, Span(rule, colour), *right, end]
