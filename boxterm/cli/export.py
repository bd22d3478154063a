"""`boxterm export`."""

import sys
from pathlib import Path

import click

from boxterm.cli.errors import BadInput, drop_output
from boxterm.recordings import exporting, library
from engine.recording import Recording, RecordingError


@click.command("export")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option(
    "--format",
    "form",
    type=click.Choice(list(exporting.FORMATS), case_sensitive=False),
    default="box",
    show_default=True,
    help="Write a scenario with expectations, the trades, every event or a class's results.",
)
def command(file: Path | None, form: str) -> None:
    """Write a recording to standard output, in UTF-8. By default, the latest."""
    output = sys.stdout.buffer
    try:
        with Recording(library.find(file)) as recording:
            output.writelines(f"{line}\n".encode() for line in exporting.FORMATS[form](recording))
        output.flush()
    except RecordingError as error:
        raise BadInput(str(error)) from None
    except OSError as error:
        drop_output()
        if not isinstance(error, BrokenPipeError):  # `| head` has all that it wanted
            raise BadInput(f"Cannot write the export: {error.strerror}.") from None
