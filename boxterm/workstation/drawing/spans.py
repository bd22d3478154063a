"""Styled lines. Text is always literal: nothing here or downstream reads it as markup."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Protocol

from rich.cells import cell_len, chop_cells, set_cell_size

from engine.protocol.explanations import Citation

_STOP = re.compile(r"[.,;:?!)]+ *")


class Follower(Protocol):
    """One of Textual's widgets."""

    def follow(self, theme: str) -> None:
        """Brings itself up to date with what its page last drew."""


@dataclass(frozen=True, slots=True)
class Embedded:
    """A widget, which covers so many cells from where its span is."""

    widget: Follower
    width: int
    rows: int
    focused: bool


class Span(NamedTuple):
    text: str
    style: str = ""  # names from the theme's palette, such as "buy bold"
    click: Callable[[], None] | Citation | Embedded | None = None  # a citation opens its rule


Line = list[Span]


def text_of(line: Iterable[Span]) -> str:
    return "".join([span.text for span in line])


def looks(lines: list[Line]) -> list[list[tuple[str, str]]]:
    """For telling whether anything that can be seen has changed."""
    return [[span[:2] for span in line] for line in lines]


def embed(
    widget: Follower, beneath: list[Line], width: int, rows: int, focused: bool = False
) -> list[Line]:
    """Makes room for a widget. What is beneath shows for the moment that it takes to appear."""
    rows = max(1, rows)
    first, *rest = (fit(line, width) for line in (beneath + [[]] * rows)[:rows])
    return [[Span("", "", Embedded(widget, width, rows, focused)), *first], *rest]


def width_of(line: Iterable[Span]) -> int:
    text = text_of(line)
    return len(text) if text.isascii() else cell_len(text)


def fit(line: Line, width: int, style: str = "") -> Line:
    """Pads the line to the width, or cuts it there with an ellipsis."""
    spare = width - width_of(line)
    if spare >= 0:
        return [*line, Span(" " * spare, style)]
    kept: Line = []
    room = width - 1
    for span in line:
        size = cell_len(span.text)
        if size > room:
            return (
                [*kept, span._replace(text=set_cell_size(span.text, room) + "…")] if width else []
            )
        kept.append(span)
        room -= size
    return kept


def justify(left: Line, right: Line, width: int) -> Line:
    """The right part is dropped if both do not fit."""
    gap = width - width_of(left) - width_of(right)
    return [*left, Span(" " * gap), *right] if gap >= 1 else left


def flush(left: Line, right: Line, width: int) -> Line:
    """The left part is cut if both do not fit."""
    return [*fit(left, max(0, width - width_of(right) - 1)), Span(" "), *right]


def centre(line: Line, width: int) -> Line:
    return [Span(" " * max(0, (width - width_of(line)) // 2)), *line]


def joined(parts: Iterable[Line], gap: str = "  ", width: int | None = None) -> Line:
    """With a width, the parts that do not fit are left out."""
    line: Line = []
    for part in filter(None, parts):
        more = [Span(gap, "dim"), *part] if line else part
        if width is None:
            line += more
        elif (size := width_of(more)) <= width:
            line += more
            width -= size
    return line


def key_hint(key: str, label: str) -> Line:
    """Nothing, for an action that has no key."""
    return [Span(key, "accent bold"), Span(f" {label}", "dim")] if key else []


def restyled(line: Line, style: str) -> Line:
    return [Span(span.text, f"{span.style} {style}", span.click) for span in line]


def clickable(line: Line, click: Callable[[], None]) -> Line:
    return [Span(span.text, span.style, span.click or click) for span in line]


def wrap(line: Line, width: int, indent: int = 0) -> list[Line]:
    """Breaks at spaces, and indents each line after the first."""
    if width_of(line) <= width:
        return [line]
    room = max(2, width - indent)
    lines: list[Line] = [[]]
    used = 0
    words = [(span, word) for span in line for word in re.findall(r"[^ ]+ *| +", span.text)]
    for (span, word), (_, after) in pairwise([*words, (Span(""), "")]):
        # Punctuation in another style stays with its word.
        stop = len(after.rstrip(" ")) if word[-1] != " " and _STOP.fullmatch(after) else 0
        for piece in chop_cells(word, room) if cell_len(word) > room else [word]:
            if used + cell_len(piece.rstrip(" ")) + stop > width and (used > indent or not stop):
                lines.append([Span(" " * indent)])
                used = indent
            if used + cell_len(piece) > width:
                piece = piece.rstrip(" ")
                used = width + 1
            lines[-1].append(span._replace(text=piece))
            used += cell_len(piece)
    return lines


def bar(share: float, width: int) -> str:
    """A bar in eighths of a cell; anything above nothing shows."""
    eighths = max(round(min(share, 1.0) * width * 8), share > 0)
    return "█" * (eighths // 8) + ("", "▏", "▎", "▍", "▌", "▋", "▊", "▉")[eighths % 8]


def money(cents: float) -> Span:
    """Whole dollars, with a sign."""
    amount = round(cents / 100)
    if not amount:
        return Span("$0", "dim")
    return Span(f"{'+' if amount > 0 else '-'}${abs(amount):,}", "gain" if amount > 0 else "loss")


def right(span: Span, width: int) -> Span:
    return span._replace(text=span.text.rjust(width))


def shortened(figure: Span, width: int) -> Span:
    """A whole number that is too wide, in thousands or millions: `-$86,125` as `-$86k`."""
    found = re.fullmatch(r"(\D*)([\d,]+)", figure.text)
    if found is None or len(figure.text) <= width:
        return figure
    number = int(found[2].replace(",", ""))
    forms = [
        f"{found[1]}{number / size:.{places}f}{letter}"
        for size, letter in ((1e3, "k"), (1e6, "M"), (1e9, "B"))
        for places in (1, 0)
        if number < size * 1000 or letter == "B"
    ]
    return figure._replace(text=next((form for form in forms if len(form) <= width), forms[-1]))
