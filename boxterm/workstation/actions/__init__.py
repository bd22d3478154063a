"""What keys and clicks do. Importing this package fills the list of actions."""

from boxterm.config.keymap import COMMAND
from boxterm.language.errors import LanguageError
from boxterm.session.answers import Unavailable
from boxterm.workstation.actions import (  # noqa: F401
    clock,
    general,
    instructor,
    lessons,
    market_making,
    navigation,
    picture,
    responding,
    rules,
    trading,
)
from boxterm.workstation.commands import run_line
from boxterm.workstation.registry import ACTIONS, perform
from boxterm.workstation.state.desk import Desk

__all__ = ["ACTIONS", "perform", "press"]


def press(desk: Desk, key: str) -> None:
    """A key goes first to what is being typed. Those it has no use for, such as F5, go on."""
    if desk.typing and desk.typing.press(key):
        return
    bound = desk.bound(key)
    if bound.startswith(COMMAND):
        try:
            run_line(desk, bound.removeprefix(COMMAND))
        except (Unavailable, LanguageError) as error:
            desk.complain(f"{bound}: {error}")
    elif bound:
        perform(desk, bound)
    elif key == "ctrl+c":
        desk.say(f"To quit, press {desk.keymap.key('quit')}.")
