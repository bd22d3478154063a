"""What the subcommands that open the workstation share."""

import codecs
import os
import sys

import click
from msgspec.structs import replace

from boxterm.cli.errors import BadInput
from boxterm.config import preferences
from boxterm.config.preferences import Preferences

keymap_option = click.option(
    "--keymap", metavar="NAME", help="Use this keymap: default, vim, numpad or a file."
)


def has_a_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def screen_preferences(keymap: str | None) -> Preferences:
    if not has_a_terminal():
        context = click.get_current_context()
        options = {name for each in context.command.params for name in each.opts}
        instead = next(
            (f"{context.command_path} {name}" for name in ("--list", "--shell") if name in options),
            "boxterm export",
        )
        raise BadInput(f"This needs a terminal. Without one, try: {instead}")
    refuse_a_plain_terminal()
    chosen = preferences.load()
    return replace(chosen, keymap=keymap or chosen.keymap)


def why_too_plain() -> str:
    """Why this terminal cannot show the workstation, if it cannot."""
    if (kind := os.environ.get("TERM")) in ("dumb", "unknown"):
        return f"The workstation cannot be drawn on a terminal of type {kind}."
    if (encoding := codecs.lookup(sys.stdout.encoding).name) != "utf-8":
        return f"The workstation needs UTF-8, and this terminal has {encoding}."
    return ""


def refuse_a_plain_terminal() -> None:
    if cause := why_too_plain():
        raise BadInput(f"{cause} For a seat in plain lines, run: boxterm shell --plain")
