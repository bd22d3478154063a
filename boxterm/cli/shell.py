"""`boxterm shell`."""

from functools import partial
from pathlib import Path
from typing import Any

import click

from boxterm.cli.errors import output_may_fill
from boxterm.cli.options.market import (
    MarketOptions,
    chain_option,
    fix_option,
    market_options,
    no_bots_option,
    wants_a_crowd,
)
from boxterm.cli.options.scenario import ROLES, load_scenario, scenario_option
from boxterm.client.connection import Connection
from boxterm.shell.launch import is_interactive, run_alone
from engine.protocol.terms import Role


@click.command("shell")
@click.option(
    "--role",
    type=ROLES,
    help="Be a broker (ofp) or a market maker (mm). At a terminal, the default is to ask.",
)
@scenario_option
@click.option("--bots", is_flag=True, help="Add the crowd to a scenario, or to piped input.")
@no_bots_option
@chain_option
@fix_option
@market_options
@click.option("--plain", is_flag=True, help="Use no toolbar, menu or colour, for a screen reader.")
@click.option("--keymap", hidden=True, expose_value=False)  # so that play's options all work here
@output_may_fill()
def command(
    role: str | None, scenario: Path | None, bots: bool, no_bots: bool, plain: bool, **given: Any
) -> None:
    """Start an exchange and trade on it at a prompt.

    Piped input runs as a scenario file does, with the exit codes of `boxterm run`.
    """
    options = MarketOptions.read(**given)
    script, chosen = load_scenario(scenario, role, options.scene)
    if chosen is None and is_interactive():
        question = "Play an Order Flow Provider or a market maker?"
        chosen = Role(click.prompt(question, type=ROLES, default="mm", prompt_suffix=" "))
    if script and chosen is None:
        chosen = Role.MM
    after = partial(_debrief, options.preferences.name, plain)
    crowd = wants_a_crowd(bots, no_bots) and script is None and (bots or is_interactive())
    with options.start_engine(crowd) as engine:
        raise SystemExit(run_alone(engine, chosen, script, bots, plain, after))


def _debrief(trainee: str, plain: bool, connection: Connection) -> None:
    from boxterm.cli import debrief

    debrief.show(trainee, connection, plain=plain)
