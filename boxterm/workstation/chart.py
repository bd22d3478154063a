"""A line chart in braille, which has two dots across and four down in each cell."""

from collections.abc import Callable, Sequence
from itertools import groupby

from boxterm.workstation.text import Line, Span

_BLANK = 0x2800
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


def plot(
    values: Sequence[float], base: float, label: Callable[[float], str], width: int, height: int
) -> list[Line]:
    """Evenly spaced values about a dotted base line. Each line starts with a span of the axis."""
    low, high = min(base, *values), max(base, *values)
    last = 4 * height - 1

    def dot_row(value: float) -> int:
        return round((high - value) / (high - low) * last) if high > low else last // 2

    base_row = dot_row(base) // 4
    labels = {0: label(high), height - 1: label(low)} if high > low else {}
    labels.setdefault(base_row, label(base))
    margin = max(map(len, labels.values()))
    columns = max(1, width - margin - 1)
    dots = [[0] * columns for _ in range(height)]
    styles = [["faint"] * columns for _ in range(height)]
    before = dot_row(values[0])
    for x in range(2 * columns):
        value = _between(values, x / (2 * columns - 1))
        now = dot_row(value)
        for y in range(min(before + 1, now), max(before - 1, now) + 1):
            dots[y // 4][x // 2] |= _DOTS[x % 2][y % 4]
            styles[y // 4][x // 2] = "gain" if value > base else "loss" if value < base else "dim"
        before = now
    lines = []
    for row in range(height):
        empty = chr(_BLANK + _DOTS[0][dot_row(base) % 4]) if row == base_row else " "
        line = [Span(f"{labels.get(row, ''):>{margin}}{'┤' if row in labels else '│'}", "dim")]
        for style, run in groupby(zip(styles[row], dots[row], strict=True), lambda cell: cell[0]):
            line.append(Span("".join(chr(_BLANK + d) if d else empty for _, d in run), style))
        lines.append(line)
    return lines


def axis(chart: list[Line], marks: Sequence[tuple[float, Span]], width: int) -> Line:
    """Labels to go beneath, each at its share of the way across. Earlier ones win a clash."""
    margin = len(chart[0][0].text)
    placed: list[tuple[int, Span]] = []
    for share, span in marks:
        size = len(span.text)
        at = max(margin, min(margin + round(share * (width - margin - 1)), width - size))
        if all(at + size < other or other + len(each.text) < at for other, each in placed):
            placed.append((at, span))
    line, used = [], 0
    for at, span in sorted(placed):
        line += [Span(" " * (at - used)), span]
        used = at + len(span.text)
    return line


def _between(values: Sequence[float], share: float) -> float:
    index, part = divmod(share * (len(values) - 1), 1)
    first, second = values[int(index)], values[min(int(index) + 1, len(values) - 1)]
    return first + (second - first) * part
