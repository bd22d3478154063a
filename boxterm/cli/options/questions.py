"""What `drill` and `exam` share: asking on the screen, or in lines."""

import sys
from io import TextIOWrapper
from typing import TYPE_CHECKING

import click

from boxterm.cli.options.screen import has_a_terminal, why_too_plain
from boxterm.config import preferences

if TYPE_CHECKING:
    from boxterm.training.drills.sitting import Sitting


def has_a_screen() -> bool:
    return has_a_terminal() and not why_too_plain()


def ask_on_screen(sitting: "Sitting") -> int:
    from boxterm.training.drills.screen import Questions
    from boxterm.workstation.launch import run_mode

    return run_mode(Questions(sitting), preferences.load())


def ask_in_lines(sitting: "Sitting") -> int:
    from boxterm.training.drills import piped

    if isinstance(sys.stdin, TextIOWrapper) and sys.stdin.errors != "replace":
        sys.stdin.reconfigure(errors="replace")
    piped.run(sitting, iter(sys.stdin), click.echo)
    return 0
