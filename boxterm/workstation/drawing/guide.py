"""A panel under the auction strip, for whatever guides the user: a lesson, or a demo."""

from typing import NamedTuple, Protocol

from boxterm.workstation.drawing.frame import PADDING, framed
from boxterm.workstation.drawing.spans import Line, joined, wrap

GUIDE_ROWS = 8
ROWS_OF_OTHERS = 8  # the header, the strip and the footer
WIDEST_TEXT = 116


class Card(NamedTuple):
    title: Line
    note: Line
    paragraphs: list[Line]
    keys: list[Line]
    colour: str = "accent"
    least_rows: int = GUIDE_ROWS  # so that the panels stay put as its text changes


class Guide(Protocol):
    def card(self) -> Card: ...

    def tick(self) -> None:
        """Called every frame. It may seat the user anew."""

    def perform(self, action: str) -> bool:
        """Is offered each key's action first. True if it took it."""


def height(guide: Guide, width: int, screen_height: int) -> int:
    """It grows only for a text that would not fit."""
    card = guide.card()
    needed = len(_lines(card, width)) + 2
    return min(max(card.least_rows, needed), max(3, screen_height - ROWS_OF_OTHERS))


def draw(guide: Guide, width: int, height: int) -> list[Line]:
    card = guide.card()
    keys = joined(card.keys, width=width - 8)
    return framed(_lines(card, width), width, height, card.title, card.note, keys, card.colour)


def _lines(card: Card, width: int) -> list[Line]:
    room = max(10, min(width - PADDING, WIDEST_TEXT))
    return [line for paragraph in card.paragraphs for line in wrap(paragraph, room)]
