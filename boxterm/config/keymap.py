"""Keymaps: TOML files that give keys to actions or to command lines, one layer over another."""

from collections.abc import Collection
from pathlib import Path

from boxterm.config import preferences
from boxterm.config.tomlfile import TomlFile
from boxterm.files import paths
from boxterm.files.textfiles import FileError
from boxterm.language.errors import LanguageError, did_you_mean, either
from boxterm.language.parser import parse

COMMAND = ":"  # what a binding starts with when it is a command line
PICTURE = "picture"  # a section of keys that come first while a picture is open
NAMED_KEYS = (
    *("up", "down", "left", "right", "home", "end", "pageup", "pagedown"),
    *("enter", "escape", "tab", "shift+tab", "space", "backspace", "delete", "insert"),
    *(f"f{number}" for number in range(1, 13)),
    *(f"ctrl+{letter}" for letter in "acdefgklnopqrstuvwxyz"),
)
_UNUSABLE = {f"ctrl+{letter}": "a terminal cannot tell it from another key" for letter in "hijm"}
_UNUSABLE["ctrl+b"] = "tmux keeps it for itself"
_ALIASES = {"esc": "escape", "return": "enter", " ": "space", "pgup": "pageup", "pgdn": "pagedown"}
_UNBOUND = ("", "none", False)
_SHORT = {"escape": "esc", "up": "↑", "down": "↓", "left": "←", "right": "→"}


class Keymap:
    def __init__(self, bindings: dict[str, str]) -> None:
        self.bindings = bindings
        self._keys: dict[str, list[str]] = {}
        for key, bound in bindings.items():
            key = key.removeprefix(f"{PICTURE} ")
            self._keys.setdefault(bound, []).append(_SHORT.get(key, key))

    def bound(self, key: str, in_a_picture: bool = False) -> str:
        return (in_a_picture and self.bindings.get(f"{PICTURE} {key}")) or self.bindings.get(
            key, ""
        )

    def keys(self, action: str) -> list[str]:
        return self._keys.get(action, [])

    def key(self, action: str) -> str:
        """The one to show on screen; empty if the action has none."""
        return next(iter(self.keys(action)), "")

    def command_lines(self) -> list[str]:
        return [bound for bound in self._keys if bound.startswith(COMMAND)]


def shipped_names() -> list[str]:
    return sorted(path.stem for path in paths.shipped_keymaps().glob("*.toml"))


def load(name: str, actions: Collection[str], personal: bool = True) -> Keymap:
    """The default, then the keymap named (shipped, or a file), then the user's own."""
    layers = [paths.shipped_keymaps() / "default.toml", _find(name)]
    layers += [paths.own_keys()] if personal and paths.exists(paths.own_keys()) else []
    bindings: dict[str, str] = {}
    for path in dict.fromkeys(layers):
        file = TomlFile(path)
        layer, quits = _read(file, actions), [k for k in bindings if bindings[k] == "quit"]
        # A later layer's keys come first, so that they are the ones shown.
        bindings = layer | {key: bound for key, bound in bindings.items() if key not in layer}
        if "quit" not in bindings.values():
            raise file.fault(
                quits[0] if quits else "", "No key is left for 'quit'. Give it another."
            )
    return Keymap({key: bound for key, bound in bindings.items() if bound})


def _find(name: str) -> Path:
    if name.casefold() in shipped_names():
        return paths.shipped_keymaps() / f"{name.casefold()}.toml"
    for path in (paths.expanded(name), paths.config() / "keymaps" / f"{name}.toml"):
        if paths.exists(path) and not paths.is_folder(path):
            return path
    hint = did_you_mean(name, shipped_names()) or f"Use {either([*shipped_names(), 'a file'])}."
    config = TomlFile(preferences.path()) if paths.exists(preferences.path()) else None
    for key, value in config.data.items() if config else ():
        if config and (key.casefold(), value) == ("keymap", name):
            raise config.fault(key, f"There is no keymap '{name}'. {hint}")
    raise FileError(name, f"There is no such keymap. {hint}", line=None)


def _read(file: TomlFile, actions: Collection[str]) -> dict[str, str]:
    """The `[keys]` heading may be left out."""
    given: list[tuple[str, str, object]] = []
    for name, table in file.data.items():
        if name in ("keys", PICTURE) and isinstance(table, dict):
            section = f"{PICTURE} " * (name == PICTURE)
            given += [(section, key, value) for key, value in table.items()]
        else:
            given.append(("", name, table))
    bindings: dict[str, str] = {}
    spellings: dict[str, str] = {}
    for section, written, value in given:
        if isinstance(value, dict):
            raise file.fault(
                written, f"'{written}' is not a section of a keymap. Use [keys] or [picture]."
            )
        key = section + _key(file, written, actions)
        if key in spellings:
            raise file.fault(written, f"'{written}' clashes with '{spellings[key]}': one key.")
        spellings[key], bindings[key] = written, _binding(file, written, value, actions)
    return bindings


def _key(file: TomlFile, written: str, actions: Collection[str]) -> str:
    key = written if len(written) == 1 else written.casefold().replace("ctrl-", "ctrl+")
    key = _ALIASES.get(key, key)
    if key.startswith("shift+") and len(letter := key.removeprefix("shift+")) == 1:
        key = letter.upper() if letter.isalpha() else key
    if (len(key) == 1 and key.isprintable()) or key in NAMED_KEYS:
        return key
    if key in _UNUSABLE:
        raise file.fault(written, f"'{written}' cannot be used: {_UNUSABLE[key]}.")
    hint = "The key goes on the left." if key in actions else did_you_mean(key, NAMED_KEYS)
    raise file.fault(written, f"{written!r} is not a key. {hint}")


def _binding(file: TomlFile, key: str, value: object, actions: Collection[str]) -> str:
    if value in _UNBOUND:
        return ""
    if isinstance(value, str) and value.startswith(COMMAND):
        try:
            parse(value.removeprefix(COMMAND))
        except LanguageError as error:
            raise file.fault(key, f"The command for '{key}' cannot be read: {error}") from None
        return value
    action = str(value).casefold().replace("_", "-")
    if action not in actions:
        hint = did_you_mean(action, actions) or "'boxterm keys' lists them."
        raise file.fault(key, f"{value!r} is not an action. {hint}")
    return action
