"""The debrief that `play`, `resume`, `shell` and `join` print on leaving."""

from contextlib import suppress

import click

from boxterm.classroom.gradebook import Gradebook
from boxterm.client.connection import Connection
from boxterm.plaintext.folding import page_width
from boxterm.training import debrief
from boxterm.training.progress import Progress, ProgressError
from engine.view.blotter import Tally


def show(
    trainee: str, connection: Connection, earlier: Tally | None = None, plain: bool = False
) -> None:
    """`earlier` is where a resumed recording stood, all of which the progress already has.

    `plain` is for a screen reader, which makes nothing of colours or charts.
    """
    view, name = connection.view, connection.name
    lines = list(debrief.report(view, name, page_width(), charts=not plain))
    if not connection.instructor:
        lines += debrief.of_the_class(Gradebook(connection.posts), name)
    if not lines:
        return
    try:
        with Progress(trainee) as progress:
            debrief.record(view.blotter(name), earlier or Tally(), progress)
    except ProgressError as error:
        lines += ["", f"Not saved to your progress. {error}"]
    with suppress(OSError):  # the terminal may have closed
        click.echo("\n".join(lines), color=False if plain else None)
