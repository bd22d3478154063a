"""The debrief that `boxterm play` prints on leaving."""

import shutil
from contextlib import suppress

import click

from boxterm.cli.progress import WIDEST
from boxterm.client.connection import Connection
from boxterm.training import debrief
from boxterm.training.progress import Progress, ProgressError


def show(trainee: str, connection: Connection) -> None:
    view, name = connection.view, connection.name
    width = max(40, min(shutil.get_terminal_size().columns, WIDEST))
    if not (lines := list(debrief.report(view, name, width))):
        return
    try:
        with Progress(trainee) as progress:
            debrief.record(view, name, progress)
    except ProgressError as error:
        lines += ["", f"Not saved to your progress. {error}"]
    with suppress(OSError):  # the terminal may have closed
        click.echo("\n".join(lines))
