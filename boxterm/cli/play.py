"""`boxterm play`."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.market_options import MarketOptions, market_options
from boxterm.client.process import EngineError
from boxterm.client.textfiles import FileError
from engine.protocol.terms import Role

if TYPE_CHECKING:
    from boxterm.language.scenario import Scenario
    from boxterm.workstation.session import Session


@click.command("play")
@click.option(
    "--role",
    type=click.Choice([role.value for role in Role], case_sensitive=False),
    help="Order Flow Provider or market maker. Without it, you are asked.",
)
@click.option(
    "--scenario",
    type=click.Path(path_type=Path),
    help="Run this file in real time around you. Your participant is 'you'.",
)
@click.option("--bots", is_flag=True, help="Add the crowd to a scenario.")
@market_options
@click.option("--keymap", metavar="NAME", help="default, vim, numpad, or a file.")
def command(role: str | None, scenario: Path | None, bots: bool, **given: Any) -> None:
    """Start an exchange and trade on it."""
    try:
        script, chosen = _load(scenario, Role(role) if role else None)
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


def _first_lesson() -> "Session":
    from boxterm.cli.learn import first_lesson

    return first_lesson()


def _load(path: Path | None, role: Role | None) -> tuple["Scenario | None", Role | None]:
    if path is None:
        return None, role
    from boxterm.language.live import declared_role, rehearse
    from boxterm.language.scenario import Scenario

    scenario = Scenario.load(path)
    declared = declared_role(scenario)
    if role and declared and role is not declared:
        raise BadInput(f"{path} is written for the role {declared}; leave --role out.")
    rehearse(scenario, role or declared or Role.MM)
    return scenario, role or declared
