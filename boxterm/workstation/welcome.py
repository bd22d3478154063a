"""The first screen, which asks for a role."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult
from textual.screen import Screen

from boxterm.workstation.canvas import Canvas
from boxterm.workstation.frame import PADDING, framed
from boxterm.workstation.text import Line, Span, centre, clickable, wrap
from engine.protocol.terms import Role

LOGO = (
    "█▄▄ █▀█ ▀▄▀ ▀█▀ █▀▀ █▀█ █▀▄▀█",
    "█▄█ █▄█ █ █  █  ██▄ █▀▄ █ ▀ █",
)
CARD = 68
CHOICES = (
    (
        "o",
        Role.OFP,
        "Order Flow Provider (OFP)",
        "Bring your customers' orders to auction, take the other side, and see how much you keep.",
    ),
    (
        "m",
        Role.MM,
        "Market maker",
        "Quote, and answer each broadcast with one key, inside the one-second window.",
    ),
)


class WelcomeScreen(Screen[None]):
    def __init__(self, choose: Callable[[Role], None]) -> None:
        super().__init__()
        self._choose = choose
        self._index = 0
        self._canvas = Canvas("welcome", self._draw)

    def compose(self) -> ComposeResult:
        yield self._canvas

    def press(self, key: str) -> None:
        for number, (letter, role, _, _) in enumerate(CHOICES):
            if key.lower() in (letter, str(number + 1)) or (
                key == "enter" and number == self._index
            ):
                self._choose(role)
                return
        if key in ("q", "ctrl+q", "ctrl+c", "escape"):
            self.app.exit()
        by = {"up": -1, "k": -1, "shift+tab": -1, "down": 1, "j": 1, "tab": 1}.get(key, 0)
        self._index = (self._index + by) % len(CHOICES)
        self._canvas.repaint()

    def _draw(self, width: int, height: int) -> list[Line]:
        card = min(CARD, width)
        lines: list[Line] = [[Span(row, "accent")] for row in LOGO]
        lines += [
            [],
            [Span("boxterm: trade on a simulator of the BOX Options Exchange", "dim")],
            [],
        ]
        for number, (letter, role, name, about) in enumerate(CHOICES):
            chosen = number == self._index
            title = [
                Span("▸ " if chosen else "", "accent"),
                Span(f"[{letter}] ", "accent bold"),
                Span(name, "bold"),
            ]
            text = wrap([Span(about, "" if chosen else "dim")], card - PADDING)
            box = framed(text, card, 4, title, colour="accent" if chosen else "faint")
            lines += [clickable(line, partial(self._choose, role)) for line in box]
        lines += [
            [],
            [Span("Pick a role with its key, or with ↑↓ and enter. ctrl+q quits.", "dim")],
        ]
        margin: list[Line] = [[]] * max(0, (height - len(lines)) // 2)
        return margin + [centre(line, width) for line in lines]
