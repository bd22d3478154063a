"""A lesson's or a demo's words and keys, as the guide's card shows them."""

import re
from functools import partial

from boxterm.config.keymap import Keymap
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.drawing.guide import Card, Guide
from boxterm.workstation.drawing.spans import Line, Span, clickable, key_hint
from boxterm.workstation.state.desk import Desk


def prose(text: str, keymap: Keymap) -> Line:
    """`{action}` becomes the user's own key for it, and what is in backticks stands out."""
    line = []
    for part in re.split(r"(`[^`]+`|\{[a-z0-9-]+\})", text):
        if part.startswith("{") and part[1:-1] in ACTIONS:
            line.append(Span(f"[{keymap.key(part[1:-1]) or part[1:-1]}]", "accent bold"))
        elif len(part) > 2 and part[0] == part[-1] == "`":
            line.append(Span(part[1:-1], "accent"))
        elif part:
            line.append(Span(part))
    return line


def keycaps(guide: Guide, desk: Desk, labels: dict[str, str]) -> list[Line]:
    """Only those that work: what is being typed takes all but the function keys."""

    def key(action: str) -> str:
        keys = desk.keymap.keys(action)
        return next((k for k in keys if not desk.typing or re.fullmatch(r"f\d+", k)), "")

    def click(action: str) -> None:
        guide.perform(action)

    return [
        clickable(key_hint(key(action), label), partial(click, action))
        for action, label in labels.items()
    ]


def giving_way(card: Card, desk: Desk) -> Card:
    """A sheet takes the keys. On a small screen it takes the room too, as an explanation does."""
    if desk.panels.sheet is None:
        explaining = desk.panels.cramped and desk.panels.focus == "why"
        return card._replace(least_rows=0) if explaining else card
    if desk.panels.cramped:
        back = prose("Press {close} to come back here.", desk.keymap)
        return card._replace(paragraphs=[back], keys=[], least_rows=0)
    return card._replace(keys=[key_hint(desk.keymap.key("close"), "back here")])
