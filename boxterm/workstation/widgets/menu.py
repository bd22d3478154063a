"""Screens of choices, shown while the user has no seat."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult
from textual.screen import Screen

from boxterm.workstation.drawing.canvas import Canvas
from boxterm.workstation.drawing.frame import PADDING, framed
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    centre,
    clickable,
    fit,
    flush,
    joined,
    key_hint,
    restyled,
)

CARD = 76
QUIT_KEYS = ("q", "ctrl+q", "ctrl+c", "escape")
MOVES = {"up": -1, "k": -1, "shift+tab": -1, "down": 1, "j": 1, "tab": 1}


def out_of_view(above: int, below: int) -> Line:
    hidden = {"↑": above, "↓": below}
    return joined([Span(f"{arrow} {n} more", "alert")] for arrow, n in hidden.items() if n)


def centred(lines: list[Line], width: int, height: int) -> list[Line]:
    margin: list[Line] = [[]] * max(0, (height - len(lines)) // 2)
    return margin + [centre(line, width) for line in lines]


class MenuScreen(Screen[None]):
    _canvas: Canvas

    def compose(self) -> ComposeResult:
        yield self._canvas

    def press(self, key: str) -> None:
        raise NotImplementedError


class Item(NamedTuple):
    group: str
    title: str
    name: str
    ticked: bool = False


class Menu(MenuScreen):
    def __init__(
        self,
        title: str,
        note: str,
        items: Sequence[Item],
        index: int,
        choose: Callable[[int], None],
    ) -> None:
        super().__init__()
        self._heading, self._note, self._items = title, note, items
        self._index, self._choose = index, choose
        self._canvas = Canvas("menu", self._draw, self._move)

    def press(self, key: str) -> None:
        if key == "enter":
            self._choose(self._index)
        elif key in QUIT_KEYS:
            self.app.exit()
        elif key in ("home", "pageup", "end", "pagedown"):
            self._move(-self._index - (key in ("end", "pagedown")))
        else:
            self._move(MOVES.get(key, 0))

    def _move(self, by: int) -> None:
        self._index = (self._index + by) % len(self._items)
        self._canvas.repaint()

    def _draw(self, width: int, height: int) -> list[Line]:
        card, group, at = min(CARD, width), "", 0
        lines: list[Line] = []
        for index, item in enumerate(self._items):
            if item.group != group:
                group = item.group
                lines.append([Span(group, "alert bold")])
            chosen = index == self._index
            left = [
                Span("▸ " if chosen else "  ", "accent"),
                Span("✓ " if item.ticked else "  ", "gain bold"),
                Span(item.title, "bold" if chosen else ""),
            ]
            row = fit(flush(left, [Span(item.name, "dim")], card - PADDING), card - PADDING)
            at = len(lines) if chosen else at
            row = restyled(row, "on-selection") if chosen else row
            lines.append(clickable(row, partial(self._choose, index)))
        rows = max(1, min(len(lines), height - 2))
        top = max(0, min(at - rows // 2, len(lines) - rows))
        title, note = [Span(self._heading, "accent bold")], [Span(self._note, "dim")]
        hints = key_hint("↑↓", "choose"), key_hint("enter", "start"), key_hint("ctrl+q", "quit")
        keys = joined([out_of_view(top, len(lines) - top - rows), *hints])
        box = framed(lines[top:], card, rows + 2, title, note, keys, "accent")
        return centred(box, width, height)
