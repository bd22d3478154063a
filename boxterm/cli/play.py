"""`boxterm play`."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.market_options import MarketOptions, market_options
from boxterm.cli.scenario_options import ROLES, load_scenario, scenario_option
from boxterm.cli.screen_options import keymap_option
from boxterm.client.process import EngineError
from boxterm.files.textfiles import FileError

if TYPE_CHECKING:
    from boxterm.workstation.modes.mode import Mode


@click.command("play")
@click.option(
    "--role",
    type=ROLES,
    help="Order Flow Provider or market maker. Without it, you are asked.",
)
@scenario_option
@click.option("--bots", is_flag=True, help="Add the crowd to a scenario.")
@market_options
@keymap_option
def command(role: str | None, scenario: Path | None, bots: bool, **given: Any) -> None:
    """Start an exchange and trade on it."""
    try:
        script, chosen = load_scenario(scenario, role)
        options = MarketOptions.read(**given)
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            raise BadInput("The workstation needs a terminal. For a file, use: boxterm run FILE")
        with options.start_engine(crowd=script is None) as engine:
            # Imported only now, so that the engine starts while Textual loads.
            from boxterm.cli import debrief
            from boxterm.workstation.launch import run_workstation

            lessons = None if script else _first_lesson
            after = partial(debrief.show, options.preferences.name)
            raise SystemExit(
                run_workstation(engine, script, bots, options.preferences, chosen, lessons, after)
            )
    except (FileError, EngineError) as error:
        raise BadInput(str(error)) from None


def _first_lesson() -> "Mode":
    from boxterm.cli.learn import first_lesson

    return first_lesson()
