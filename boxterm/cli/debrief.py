"""The debrief that `play`, `resume` and `shell` print on leaving."""

import shutil
from contextlib import suppress
from typing import TypeVar

import click

from boxterm.cli.progress import WIDEST
from boxterm.client.connection import Connection
from boxterm.training import debrief
from boxterm.training.progress import Progress, ProgressError
from engine.view import Blotter, SeatView
from engine.view.blotter import Tally

T = TypeVar("T")


def show(
    trainee: str, connection: Connection, earlier: Tally | None = None, plain: bool = False
) -> None:
    """`earlier` is where a resumed recording stood, all of which the progress already has."""
    view, name = connection.view, connection.name
    width = max(40, min(shutil.get_terminal_size().columns, WIDEST))
    if not (lines := list(debrief.report(view, name, width))):
        return
    news = SeatView(view.board, {name: _since(view.blotter(name), earlier or Tally())})
    try:
        with Progress(trainee) as progress:
            debrief.record(news, name, progress)
    except ProgressError as error:
        lines += ["", f"Not saved to your progress. {error}"]
    parts = "\n".join(lines).split("\n\n")
    if plain:  # a screen reader makes nothing of colours, or of a chart's axis
        parts = [click.unstyle(part) for part in parts if "┤" not in part]
    with suppress(OSError):  # the terminal may have closed
        click.echo("\n\n".join(parts))


def _since(blotter: Blotter, earlier: Tally) -> Blotter:
    tally = blotter.tally
    reactions = _last(tally.reactions, tally.responses - earlier.responses)
    flags = _last(blotter.flags, tally.flags - earlier.flags)
    return Blotter(Tally(reactions=reactions), flags=flags)


def _last(items: list[T], count: int) -> list[T]:
    return items[-count:] if count > 0 else []
