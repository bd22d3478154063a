"""`boxterm play`."""

import secrets
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from boxterm.cli.errors import BadInput
from boxterm.client.process import EngineError, EngineProcess
from boxterm.client.textfiles import FileError
from engine.protocol.limits import MAX_SPEED, MIN_SPEED
from engine.protocol.terms import Role

if TYPE_CHECKING:
    from boxterm.language.scenario import Scenario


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
@click.option("--seed", type=int, help="The same seed brings the same crowd.")
@click.option(
    "--speed",
    type=click.FloatRange(MIN_SPEED, MAX_SPEED),
    default=1.0,
    help="Of the exchange clock: at 0.25 the one-second window lasts four.",
)
@click.option("--keymap", metavar="NAME", default="default", help="A shipped keymap.")
@click.option(
    "--record",
    type=click.Path(path_type=Path),
    help="Record to this new file, rather than among the automatic recordings.",
)
def command(
    role: str | None,
    scenario: Path | None,
    bots: bool,
    seed: int | None,
    speed: float,
    keymap: str,
    record: Path | None,
) -> None:
    """Start an exchange and trade on it."""
    try:
        script, chosen = _load(scenario, Role(role) if role else None)
        if record and record.exists():
            raise BadInput(f"Cannot record to {record}: it already exists.")
        if not MIN_SPEED <= speed <= MAX_SPEED:  # the range lets "nan" through
            raise BadInput(f"The speed is from {MIN_SPEED} to {MAX_SPEED:g}.")
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            raise BadInput("The workstation needs a terminal. For a file, use: boxterm run FILE")
        seed = secrets.randbelow(1_000_000) if seed is None else seed
        with EngineProcess(seed, script is None, speed, record) as engine:
            # Imported only now, so that the engine starts while Textual loads.
            from boxterm.workstation.launch import run_workstation

            raise SystemExit(run_workstation(engine, script, bots, keymap, chosen))
    except (FileError, EngineError) as error:
        raise BadInput(str(error)) from None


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
