"""`boxterm resume`."""

from functools import partial
from pathlib import Path

import click

from boxterm.cli.errors import BadInput
from boxterm.cli.screen_options import keymap_option, screen_preferences
from boxterm.client.process import EngineError, EngineProcess
from boxterm.client.textfiles import FileError
from boxterm.language.scope import USER
from boxterm.recordings import library, pruning
from engine.recording import Recording, RecordingError


@click.command("resume")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@keymap_option
def command(file: Path | None, keymap: str | None) -> None:
    """Carry on from the end of a recording; by default the latest."""
    try:
        path = library.find(file)
        with Recording(path) as recording:
            view = recording.view_at(len(recording))
        person, preferences = view.board.participants.get(USER), screen_preferences(keymap)
        library.remember(path)
        with EngineProcess(speed=preferences.speed, recording=path, resume=True) as engine:
            from boxterm.cli import debrief
            from boxterm.workstation.launch import run_workstation

            if engine.ready.notice:
                click.echo(engine.ready.notice, err=True)
            pruning.prune_soon(preferences.recordings_mb)  # now that the engine holds the file
            role = person.role if person else None
            after = partial(debrief.show, preferences.name, earlier=view.blotter(USER).tally)
            raise SystemExit(run_workstation(engine, None, False, preferences, role, None, after))
    except (FileError, EngineError, RecordingError) as error:
        raise BadInput(str(error)) from None
