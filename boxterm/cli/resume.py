"""`boxterm resume`."""

from pathlib import Path

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.screen_options import keymap_option, screen_preferences
from boxterm.client.process import EngineError, EngineProcess
from boxterm.client.textfiles import FileError
from boxterm.language.scope import USER
from boxterm.recordings import library
from engine.recording import Recording, RecordingError


@click.command("resume")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@keymap_option
def command(file: Path | None, keymap: str | None) -> None:
    """Carry on from the end of a recording; by default the latest."""
    try:
        path = library.find(file)
        with Recording(path) as recording:
            person = recording.view_at(len(recording)).board.participants.get(USER)
        preferences = screen_preferences(keymap)
        library.remember(path)
        with EngineProcess(speed=preferences.speed, recording=path, resume=True) as engine:
            from boxterm.workstation.launch import run_workstation

            if engine.ready.notice:
                click.echo(engine.ready.notice, err=True)
            role = person.role if person else None
            raise SystemExit(run_workstation(engine, None, False, preferences, role))
    except (FileError, EngineError, RecordingError) as error:
        raise BadInput(str(error)) from None
