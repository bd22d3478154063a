"""What the subcommands that open the workstation share."""

import sys

import click
from msgspec.structs import replace

from boxterm.cli.errors import BadInput
from boxterm.config import preferences
from boxterm.config.preferences import Preferences

keymap_option = click.option("--keymap", metavar="NAME", help="default, vim, numpad, or a file.")


def screen_preferences(keymap: str | None) -> Preferences:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        context = click.get_current_context()
        options = {name for each in context.command.params for name in each.opts}
        instead = next(
            (f"{context.command_path} {name}" for name in ("--list", "--shell") if name in options),
            "boxterm export",
        )
        raise BadInput(f"This needs a terminal. Without one, try: {instead}")
    chosen = preferences.load()
    return replace(chosen, keymap=keymap or chosen.keymap)
