"""`boxterm shell`."""

from pathlib import Path
from typing import Any

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.market_options import MarketOptions, market_options
from boxterm.client.process import EngineError
from boxterm.client.textfiles import FileError
from boxterm.language.live import declared_role, rehearse
from boxterm.language.scenario import Scenario
from boxterm.shell.launch import is_interactive, run_alone
from engine.protocol.terms import Role

_ROLES = click.Choice([role.value for role in Role], case_sensitive=False)


@click.command("shell")
@click.option(
    "--role",
    type=_ROLES,
    help="Order Flow Provider or market maker. Without it you are asked, unless input is piped.",
)
@click.option(
    "--scenario",
    type=click.Path(path_type=Path),
    help="Run this file around you. Your participant is 'you'.",
)
@click.option("--bots", is_flag=True, help="Add the crowd to a scenario, or to piped input.")
@market_options
@click.option("--plain", is_flag=True, help="For a screen reader: no toolbar, menu or colour.")
@click.option("--keymap", hidden=True, expose_value=False)  # so that play's options all work here
def command(role: str | None, scenario: Path | None, bots: bool, plain: bool, **given: Any) -> None:
    """Start an exchange and trade on it at a prompt.

    Piped input runs as a scenario file does, with the exit codes of `boxterm run`.
    """
    try:
        options = MarketOptions.read(**given)
        script = Scenario.load(scenario) if scenario else None
        chosen = _role(Role(role) if role else None, script)
        if script and chosen:
            rehearse(script, chosen)
        with options.start_engine(crowd=script is None and (bots or is_interactive())) as engine:
            raise SystemExit(run_alone(engine, chosen, script, bots, plain))
    except (FileError, EngineError) as error:
        raise BadInput(str(error)) from None


def _role(given: Role | None, script: Scenario | None) -> Role | None:
    declared = declared_role(script) if script else None
    if script and given and declared and given is not declared:
        raise BadInput(f"{script.source} is written for the role {declared}; leave --role out.")
    if role := given or declared:
        return role
    if is_interactive():
        question = "Play an Order Flow Provider or a market maker?"
        return Role(click.prompt(question, type=_ROLES, default="mm", prompt_suffix=" "))
    return Role.MM if script else None
