"""A lesson's or a demo's keys, as the guide's card shows them."""

import re
from functools import partial

from boxterm.training.prose import prose
from boxterm.workstation.actions import perform
from boxterm.workstation.drawing.guide import Card, Guide
from boxterm.workstation.drawing.spans import Line, clickable, key_hint
from boxterm.workstation.state.desk import Desk


def keycaps(guide: Guide, desk: Desk, labels: dict[str, str]) -> list[Line]:
    """Only those that work: what is being typed takes all but the function keys."""

    def key(action: str) -> str:
        keys = desk.keymap.keys(action)
        return next((k for k in keys if not desk.typing or re.fullmatch(r"f\d+", k)), "")

    def click(action: str) -> None:
        if not guide.perform(action):
            perform(desk, action)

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
