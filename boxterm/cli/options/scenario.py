"""What `play` and `shell` share: the user's role, and a scenario to go on around them."""

from pathlib import Path
from typing import TYPE_CHECKING

import click
from msgspec.structs import replace

from boxterm.cli.errors import BadInput
from boxterm.language.scope import is_an_export
from engine.protocol.commands import Command
from engine.protocol.terms import Role

if TYPE_CHECKING:
    from boxterm.scenarios.scenario import Scenario

ROLES = click.Choice([role.value for role in Role], case_sensitive=False)

scenario_option = click.option(
    "--scenario",
    type=click.Path(path_type=Path),
    help="Run this scenario file while you trade. In the file, you are called 'you'.",
)


def load_scenario(
    path: Path | None, given: str | None, scene: tuple[Command, ...] = (), in_the_lab: bool = False
) -> tuple["Scenario | None", Role | None]:
    """With the role that was asked for, or that the file gives the user. Raises FileError."""
    role = Role(given) if given else None
    if path is None:
        return None, role
    from boxterm.scenarios import background  # a start with no scenario does not wait for these
    from boxterm.scenarios.scenario import Scenario

    scenario = replace(Scenario.load(path), scene=scene)
    declared = scenario.declared_role()
    if role and declared and role is not declared:
        raise BadInput(f"{path} is written for the role {declared}; leave --role out.")
    if not (in_the_lab and is_an_export(scenario.lines)):  # there, the user is seated after it
        background.check_names(scenario, role or declared or Role.MM)
    if not in_the_lab and (skipped := background.skipped(scenario)):
        click.echo(skipped, err=True)
    return scenario, role or declared
