"""Screens of choices, shown while the user has no seat."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from textual.app import ComposeResult
from textual.screen import Screen

from boxterm.workstation import widgets
from boxterm.workstation.drawing.canvas import Canvas
from boxterm.workstation.drawing.frame import PADDING, framed
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    centre,
    flush,
    joined,
    key_hint,
)

CARD = 76
QUIT_KEYS = ("q", "ctrl+q", "ctrl+c", "escape")
MOVES = {"up": -1, "k": -1, "shift+tab": -1, "down": 1, "j": 1, "tab": 1}


def centred(lines: list[Line], width: int, height: int) -> list[Line]:
    margin: list[Line] = [[]] * max(0, (height - len(lines)) // 2)
    return margin + [centre(line, width) for line in lines]


class MenuScreen(Screen[None]):
    AUTO_FOCUS = ""
    _canvas: Canvas

    def compose(self) -> ComposeResult:
        yield self._canvas

    def press(self, key: str) -> None:
        raise NotImplementedError

    def paste(self, text: str) -> None:
        """Most have nowhere to type."""


class Item(NamedTuple):
    group: str
    title: str
    name: str
    mark: str = " "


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
        self._rows: list[Item | str] = []  # each group's heading, and then its items
        for group, members in groupby(items, lambda item: item.group):
            self._rows += [*filter(None, [group]), *members]
        self._list = widgets.Choices(lambda row: choose(items.index(self._rows[row])))
        self._canvas = Canvas("menu", self._draw)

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
        card, rows = min(CARD, width), max(1, min(len(self._rows), height - 2))
        headings = [number for number, row in enumerate(self._rows) if isinstance(row, str)]
        chosen = self._rows.index(self._items[self._index])
        lines = self._list.lines(self._lines, chosen, card - PADDING, rows, headings)
        title, note = [Span(self._heading, "accent bold")], [Span(self._note, "dim")]
        hints = key_hint("↑↓", "choose"), key_hint("enter", "start"), key_hint("ctrl+q", "quit")
        return centred(
            framed(lines, card, rows + 2, title, note, joined(hints), "accent"), width, height
        )

    def _lines(self, width: int) -> list[Line]:
        def line(item: Item) -> Line:
            tick = Span(f" {item.mark} ", "gain bold" if item.mark == "✓" else "alert bold")
            return flush([tick, Span(item.title)], [Span(item.name, "dim")], width)

        return [
            [Span(row, "alert bold")] if isinstance(row, str) else line(row) for row in self._rows
        ]
