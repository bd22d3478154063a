"""Keymaps: TOML files that give keys to actions."""

import re
import tomllib
from collections.abc import Collection
from pathlib import Path

from boxterm.client import paths
from boxterm.client.textfiles import FileError, read_lines
from boxterm.language.errors import did_you_mean, either

NAMED_KEYS = (
    *("up", "down", "left", "right", "home", "end", "pageup", "pagedown"),
    *("enter", "escape", "tab", "shift+tab", "space", "backspace", "delete", "insert"),
    *(f"f{number}" for number in range(1, 13)),
    # A terminal cannot tell ctrl+h, i, j and m from other keys, and tmux keeps ctrl+b.
    *(f"ctrl+{letter}" for letter in "acdefgklnopqrstuvwxyz"),
)
_SHORT = {"escape": "esc", "up": "↑", "down": "↓", "left": "←", "right": "→"}


class Keymap:
    def __init__(self, bindings: dict[str, str]) -> None:
        self.bindings = bindings

    def keys(self, action: str) -> list[str]:
        return [_SHORT.get(key, key) for key, bound in self.bindings.items() if bound == action]

    def key(self, action: str) -> str:
        """The one to show on screen; empty if the action has none."""
        return next(iter(self.keys(action)), "")


def shipped_names() -> list[str]:
    return sorted(path.stem for path in paths.shipped_keymaps().glob("*.toml"))


def load(name: str, actions: Collection[str]) -> Keymap:
    if name not in shipped_names():
        raise FileError(name, f"There is no such keymap. Choose {either(shipped_names())}.")
    return Keymap(_read(paths.shipped_keymaps() / f"{name}.toml", actions))


def _read(path: Path, actions: Collection[str]) -> dict[str, str]:
    lines = read_lines(path)
    try:
        bindings: dict[str, str] = tomllib.loads("\n".join(lines)).get("keys", {})
    except tomllib.TOMLDecodeError as error:
        where = re.search(r"line (\d+)", str(error))
        raise FileError(path, str(error), int(where[1]) if where else len(lines)) from None
    for key, action in bindings.items():
        if len(key) != 1 and key not in NAMED_KEYS:
            raise FileError(path, f"'{key}' is not a key. {did_you_mean(key, NAMED_KEYS)}")
        if action not in actions:
            raise FileError(path, f"'{action}' is not an action. {did_you_mean(action, actions)}")
    return bindings
