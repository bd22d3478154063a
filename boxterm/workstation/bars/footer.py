"""The bottom lines: the message, and under it the keys or the command bar."""

from functools import partial

from boxterm.workstation.actions import ACTIONS, perform
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    clickable,
    fit,
    joined,
    key_hint,
    restyled,
    width_of,
    wrap,
)
from boxterm.workstation.forms.form import Form
from boxterm.workstation.reference.picture import PicturePage
from boxterm.workstation.registry import Topic
from boxterm.workstation.sheets.search_page import SearchPage
from boxterm.workstation.state.desk import Desk
from engine.protocol.terms import Role

MOST_MESSAGE_LINES = 4

_KEYS = {
    Role.OFP: (
        "show-desk",
        "facilitate",
        "solicit",
        "pip",
        "order",
        "cancel",
        "why",
        "pause",
        "cross",
        "slower",
    ),
    Role.MM: (
        "quote",
        "quote-chain",
        "standing",
        "cancel-all",
        "why",
        "pause",
        "slower",
        "palette",
    ),
    None: ("why", "next-panel"),
}


def lines(desk: Desk, width: int) -> list[Line]:
    typing = desk.typing
    bottom = typing.prompt(width) if isinstance(typing, CommandBar) else _keys(desk, width)
    return [*message(desk, width), restyled(fit(bottom, width), "on-band")]


def message(desk: Desk, width: int) -> list[Line]:
    """A long message takes more lines, which cover the panels rather than move them."""
    bar = desk.typing if isinstance(desk.typing, CommandBar) else None
    text = (bar.error or bar.hint(width - 2)) if bar else desk.notice
    return [[Span(" "), *line] for line in wrap(text, width - 2, 2)[:MOST_MESSAGE_LINES]]


def _keys(desk: Desk, width: int) -> Line:
    def hint(name: str) -> Line:
        line = key_hint(desk.keymap.key(name), ACTIONS[name].label)
        return clickable(line, partial(perform, desk, name))

    if isinstance(desk.typing, Form | SearchPage):
        parts = [key_hint(key, label) for key, label in desk.typing.keys]
        return [Span(" "), *joined(parts, "   ")]
    always = joined([hint("rules"), hint("help"), hint("quit")])
    room = width - width_of(always) - 4
    room_key = ["show-room"] if desk.runs_a_class else []
    own = _KEYS[desk.connection.role if desk.session.can_trade else None]
    if not desk.connection.instructor:
        own = tuple(name for name in own if ACTIONS[name].topic is not Topic.CLOCK)
    if desk.is_a_lab:
        own = ("step", "undo", "redo", "why", "log", *own)
    parts = list(map(hint, dict.fromkeys(("command", *room_key, *own))))
    if isinstance(page := desk.panels.focused, PicturePage) and page.is_still:
        always = joined([hint("help"), hint("quit")])
        room, parts = width - width_of(always) - 4, [*page.keys(), hint("command"), hint("rules")]
    first = joined(parts, width=room)
    return [Span(" "), *fit(first, room + 2), *always]
