"""`boxterm compare`."""

import sys
from pathlib import Path

import click

from boxterm.cli.errors import as_bad_input, output_may_fill
from boxterm.comparing import verdict
from boxterm.comparing.differences import compare
from boxterm.comparing.reference import Reference
from boxterm.scenarios.scenario import FAILED, PASSED
from engine.protocol.names import printable
from engine.recording import RecordingError


@click.command("compare")
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("trades", type=click.Path(path_type=Path))
def command(file: Path, trades: Path) -> None:
    """Check another system's trades against this exchange's.

    FILE is a scenario or a recording. TRADES is a table in the columns of
    'boxterm export --format csv', or a FIX log of execution reports.
    The exit code is 0 if they agree, 1 if they do not, and 2 for bad input.
    """
    with as_bad_input(RecordingError):
        reference = Reference.load(file)
    differences = compare(reference, trades)
    with output_may_fill():
        for line in verdict.lines(reference, differences):
            click.echo(printable(line))
    sys.exit(FAILED if differences else PASSED)
