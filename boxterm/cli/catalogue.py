"""What `learn` and `demo` share: finding what was asked for, and opening the workstation."""

import sys
from pathlib import Path

from msgspec.structs import replace

from boxterm.cli.errors import BadInput
from boxterm.config import preferences
from boxterm.config.preferences import Preferences
from boxterm.language.errors import did_you_mean


def find(wanted: str, names: list[str], noun: str, subcommand: str) -> int | Path:
    """The place of one that is shipped, or else a file."""
    if wanted.casefold() in names:
        return names.index(wanted.casefold())
    path = Path(wanted)
    if path.suffix or path.name != wanted or path.is_file():
        return path
    hint = did_you_mean(wanted, names) or f"'boxterm {subcommand} --list' shows them."
    raise BadInput(f"There is no {noun} '{wanted}'. {hint}")


def screen_preferences(keymap: str | None) -> Preferences:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise BadInput(
            "This needs a terminal. Without one, there are --list, run, shell and export."
        )
    chosen = preferences.load()
    return replace(chosen, keymap=keymap or chosen.keymap)
