"""`boxterm demo`."""

from pathlib import Path

import click

from boxterm.cli.options.lesson_or_demo import find, name_argument
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.training.demos import demo


@click.command("demo")
@name_argument("[DEMO|FILE]", demo.shipped)
@click.option("--list", "listing", is_flag=True, help="List the demos.")
@keymap_option
def command(wanted: str | None, listing: bool, keymap: str | None) -> None:
    """Watch a narrated auction, hidden responses and all.

    DEMO is a name from --list, and FILE a scenario with 'note' lines. With neither, there is a
    menu.
    """
    demos, first = find(wanted, demo.shipped(), _own, "demo")
    if listing:
        for each in demos:
            click.echo(f"{each.name:<24} {each.title}")
        return
    preferences = screen_preferences(keymap)
    from boxterm.training.demos.player import DemoPlayer
    from boxterm.workstation.launch import run_mode

    raise SystemExit(run_mode(DemoPlayer(demos, first), preferences))


def _own(path: Path) -> demo.Demo:
    own = demo.load(path, path.name)
    demo.verify(own)
    return own
