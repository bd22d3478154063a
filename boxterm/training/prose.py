"""A lesson's or a demo's words, as they look on screen."""

import re
from functools import partial

from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.coach import Coach
from boxterm.workstation.keymap import Keymap
from boxterm.workstation.text import Line, Span, clickable, key_hint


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


def keycaps(coach: Coach, keymap: Keymap, labels: dict[str, str]) -> list[Line]:
    def click(action: str) -> None:
        coach.perform(action)

    return [
        clickable(key_hint(key, label), partial(click, action))
        for action, label in labels.items()
        if (key := keymap.key(action))
    ]
