"""`boxterm keys`."""

import click

from boxterm.config import keymap, preferences
from boxterm.files import paths
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.registry import Topic


@click.command("keys")
@click.option(
    "--keymap", "name", metavar="NAME", help="Use this keymap: default, vim, numpad or a file."
)
def command(name: str | None) -> None:
    """List the keys, and the actions that a keymap can give them."""
    keys = keymap.load(name or preferences.load().keymap, ACTIONS)
    for topic in Topic:
        click.secho(topic.value, bold=True)
        for action in ACTIONS.values():
            if action.topic is topic:
                bound = " ".join(keys.keys(action.name)) or "(none)"
                click.echo(f"  {bound:<12} {action.name:<17} {action.summary}")
    if keys.command_lines():
        click.secho("Your commands", bold=True)
    for line in keys.command_lines():
        click.echo(f"  {' '.join(keys.keys(line)):<12} {line}")
    click.echo(f"\nYour own keys go in {paths.own_keys()}")
