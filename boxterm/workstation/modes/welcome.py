"""The first screen, which asks for a role."""

from collections.abc import Callable
from functools import partial

from boxterm.workstation.drawing.canvas import Canvas
from boxterm.workstation.drawing.frame import PADDING, framed
from boxterm.workstation.drawing.spans import Line, Span, clickable, wrap
from boxterm.workstation.widgets.menu import MOVES, QUIT_KEYS, MenuScreen, centred
from engine.protocol.terms import Role

LOGO = (
    "█▄▄ █▀█ ▀▄▀ ▀█▀ █▀▀ █▀█ █▀▄▀█",
    "█▄█ █▄█ █ █  █  ██▄ █▀▄ █ ▀ █",
)
CARD = 68
CHOICES = (
    (
        "o",
        "Order Flow Provider (OFP)",
        "Bring your customers' orders to auction, take the other side, and see how much you keep.",
    ),
    (
        "m",
        "Market maker",
        "Quote, and answer each broadcast with one key, inside the one-second window.",
    ),
    (
        "l",
        "New here? Take the first lesson",
        "A course of about two hours, from the book and the NBBO to who gets what in each auction.",
    ),
)


class WelcomeScreen(MenuScreen):
    def __init__(self, choose: Callable[[Role], None], learn: Callable[[], None] | None) -> None:
        super().__init__()
        self._choices: list[Callable[[], None]] = [partial(choose, r) for r in (Role.OFP, Role.MM)]
        self._choices += [learn] if learn else []
        self._index = 0
        self._canvas = Canvas("welcome", self._draw)

    def press(self, key: str) -> None:
        for number, (letter, _, _) in enumerate(CHOICES[: len(self._choices)]):
            if key.lower() in (letter, str(number + 1)) or (
                key == "enter" and number == self._index
            ):
                self._choices[number]()
                return
        if key in QUIT_KEYS:
            self.app.exit()
        self._index = (self._index + MOVES.get(key, 0)) % len(self._choices)
        self._canvas.repaint()

    def _draw(self, width: int, height: int) -> list[Line]:
        card = min(CARD, width)
        lines: list[Line] = [[Span(row, "accent")] for row in LOGO]
        lines += [
            [],
            [Span("boxterm: trade on a simulator of the BOX Options Exchange", "dim")],
            [],
        ]
        for number, (letter, name, about) in enumerate(CHOICES[: len(self._choices)]):
            chosen = number == self._index
            title = [
                Span("▸ " if chosen else "", "accent"),
                Span(f"[{letter}] ", "accent bold"),
                Span(name, "bold"),
            ]
            text = wrap([Span(about, "" if chosen else "dim")], card - PADDING)
            box = framed(text, card, 4, title, colour="accent" if chosen else "faint")
            lines += [clickable(line, self._choices[number]) for line in box]
        lines += [
            [],
            [Span("Pick a role with its key, or with ↑↓ and enter. ctrl+q quits.", "dim")],
        ]
        return centred(lines, width, height)
