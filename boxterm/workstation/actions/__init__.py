"""What keys and clicks do. Importing this package fills the list of actions."""

from boxterm.workstation.actions import clock, general, moving, responding, trading
from boxterm.workstation.actions.registry import ACTIONS
from boxterm.workstation.desk import Desk, Unavailable

__all__ = ["ACTIONS", "clock", "general", "moving", "perform", "press", "responding", "trading"]


def perform(desk: Desk, name: str) -> None:
    try:
        ACTIONS[name].run(desk)
    except Unavailable as error:
        desk.complain(str(error))


def press(desk: Desk, key: str) -> None:
    """A key goes first to what is being typed. Those it has no use for, such as F5, go on."""
    if desk.typing and desk.typing.press(key):
        return
    if name := desk.keymap.bindings.get(key):
        perform(desk, name)
    elif key == "ctrl+c":
        desk.say(f"To quit, press {desk.keymap.key('quit')}.")
