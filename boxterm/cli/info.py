"""`boxterm info`."""

import platform
from importlib.metadata import version
from pathlib import Path

import click

import boxterm
from boxterm.config import preferences
from boxterm.files import history, paths
from boxterm.training import progress


@click.command("info")
def command() -> None:
    """Print the version and every path in use."""
    facts = {
        "version": f"{version('boxterm')} on Python {platform.python_version()}",
        "config": preferences.path(),
        "your keys": paths.own_keys(),
        "keymaps": paths.shipped_keymaps(),
        "FIX": Path(boxterm.__file__).with_name("fix") / "dictionaries",
        "data": paths.data(),
        "history": history.path(),
        "recordings": paths.recordings(),
        "progress": progress.path(),
        "seats": paths.seat_tokens(),
        "serve key": paths.serve_secret(),
        "sockets": paths.sockets(),
    }
    for name, value in facts.items():
        click.echo(f"{name:<12}{value}")
