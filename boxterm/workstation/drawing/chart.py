"""An area chart in eighths of a cell. Many terminal fonts have no braille; all have blocks."""

from collections.abc import Callable, Sequence
from itertools import groupby
from operator import itemgetter

from boxterm.workstation.drawing.spans import Line, Span

_BLOCKS = " ▁▂▃▄▅▆▇█"


def plot(
    values: Sequence[float],
    base: float,
    label: Callable[[float], str],
    width: int,
    height: int,
    least: float = 0,
) -> list[Line]:
    """Evenly spaced values, standing on the base or hanging from it.

    The scale spans `least` or more, so that a small move looks small.
    Each line starts with a span of the axis.
    """
    low, high = min(base, *values), max(base, *values)
    spare = max(0, least - (high - low))
    span = high - low + spare
    above = round(height * (high - base + spare / 2) / span) if span else (height + 1) // 2
    above = max(int(high > base), min(above, height - (low < base)))
    per_row = max((high - base) / max(1, above), (base - low) / max(1, height - above)) or 1.0
    per_row = max(per_row, least / height)

    def eighths(value: float) -> int:
        """Anything off the base shows."""
        size = max(1, round(abs(value - base) / per_row * 8))
        return size if value > base else -size if value < base else 0

    labels = {max(0, above - 1): label(base)}
    if high > base:
        labels[above - 1 - (eighths(high) - 1) // 8] = label(high)
    if low < base:
        labels[above + (-eighths(low) - 1) // 8] = label(low)
    margin = max(map(len, labels.values()))
    columns = max(2, width - margin - 1)
    sizes = [eighths(_between(values, x / (columns - 1))) for x in range(columns)]
    lines = []
    for row in range(height):
        line = [Span(f"{labels.get(row, ''):>{margin}}{'┤' if row in labels else '│'}", "dim")]
        cells = [_cell(size, above - 1 - row, row == 0) for size in sizes]
        for style, run in groupby(cells, itemgetter(1)):
            line.append(Span("".join(block for block, _ in run), style))
        lines.append(line)
    return lines


def _cell(size: int, level: int, top: bool) -> tuple[str, str]:
    """Level 0 is the row that stands on the base, and -1 the row that hangs from it."""
    if level >= 0 and size > 8 * level:
        return _BLOCKS[min(8, size - 8 * level)], "buy-fill"
    if level < 0 and (depth := 8 * (level + 1) - size) > 0:
        return ("█", "sell-fill") if depth >= 8 else (_BLOCKS[8 - depth], "sell-fill reverse")
    if size == 0 and (level == 0 or (level == -1 and top)):
        return "▔" if level else "▁", "dim"
    return " ", ""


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
