"""`boxterm play`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.options.market import (
    MarketOptions,
    chain_option,
    fix_option,
    market_options,
    no_bots_option,
    wants_a_crowd,
)
from boxterm.cli.options.scenario import ROLES, load_scenario, scenario_option
from boxterm.cli.options.screen import has_a_terminal, keymap_option, refuse_a_plain_terminal
from boxterm.config import preferences

if TYPE_CHECKING:
    from boxterm.workstation.modes.mode import Mode


@click.command("play")
@click.option(
    "--role",
    type=ROLES,
    help="Be a broker (ofp) or a market maker (mm). Without this, you are asked.",
)
@scenario_option
@click.option("--bots", is_flag=True, help="Add the crowd to a scenario.")
@no_bots_option
@chain_option
@fix_option
@market_options
@keymap_option
def command(
    role: str | None, scenario: Path | None, bots: bool, no_bots: bool, **given: Any
) -> None:
    """Start an exchange and trade on it."""
    options = MarketOptions.read(**given)
    script, chosen = load_scenario(scenario, role, options.scene)
    if not has_a_terminal():
        raise BadInput("The workstation needs a terminal. For a file, use: boxterm run FILE")
    refuse_a_plain_terminal()
    with options.start_engine(crowd=wants_a_crowd(bots, no_bots) and script is None) as engine:
        # Imported only now, so that the engine starts while Textual loads.
        from boxterm.cli import debrief
        from boxterm.workstation.launch import run_workstation

        lessons = None if script else _first_lesson
        after = partial(debrief.show, options.preferences.name)
        raise SystemExit(
            run_workstation(engine, script, bots, options.preferences, chosen, lessons, after)
        )


def _first_lesson() -> "Mode":
    """For the role picker."""
    from boxterm.training.lessons import course, lesson
    from boxterm.training.progress import Progress

    return course.Course(lesson.shipped(), Progress(preferences.load().name), 0)
