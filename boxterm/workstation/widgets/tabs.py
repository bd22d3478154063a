"""The row of tabs, which scrolls when it does not fit."""

from functools import partial

from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.state.layout import Layout


def row(panels: Layout, width: int) -> Line:
    ids = panels.tabs
    names = [panels.pages[id].name for id in ids]
    chosen = ids.index(panels.tab) if panels.tab in ids else 0
    gap = "  " if len("  ".join(names)) <= width else " "
    start, end = 0, len(ids)
    while len(gap.join(names[start:end])) + 2 * (start > 0) + 2 * (end < len(ids)) > width:
        if end > chosen + 2 or (start == chosen and end > chosen + 1):
            end -= 1
        elif start < chosen:
            start += 1
        else:
            break

    def tab(index: int, text: str, style: str) -> Line:
        return [Span(text, style, partial(panels.show, ids[index]))]

    parts = [
        tab(start - 1, "‹", "accent bold") if start else [],
        *(tab(n, names[n], "bold underline" if n == chosen else "dim") for n in range(start, end)),
        tab(end, "›", "accent bold") if end < len(ids) else [],
    ]
    return joined(parts, gap)
