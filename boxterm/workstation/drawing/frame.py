"""The border around a page."""

from boxterm.workstation.drawing.spans import Line, Span, fit, width_of

PADDING = 4  # a border and a space on each side


def framed(
    lines: list[Line],
    width: int,
    height: int,
    title: Line,
    note: Line | None = None,
    foot: Line | None = None,
    colour: str = "faint",
) -> list[Line]:
    """The note goes at the top right and the foot at the bottom right, where there is room."""
    inner = max(0, width - PADDING)
    body = (lines + [[]] * height)[: max(0, height - 2)]
    return [
        _edge("╭╮", title, note or [], width, colour),
        *([Span("│ ", colour), *fit(line, inner), Span(" │", colour)] for line in body),
        _edge("╰╯", [], foot or [], width, colour),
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
