"""`boxterm resume`."""

from functools import partial
from pathlib import Path

import click

from boxterm.cli.errors import as_bad_input, output_may_fill
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.client.process import EngineProcess
from boxterm.config import preferences
from boxterm.language.scope import USER
from boxterm.recordings import library, pruning
from engine.recording import Recording, RecordingError


@click.command("resume")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--shell", is_flag=True, help="Sit at a prompt instead of the workstation.")
@click.option("--plain", is_flag=True, help="Sit at a plain prompt, for a screen reader.")
@keymap_option
@output_may_fill()
def command(file: Path | None, shell: bool, plain: bool, keymap: str | None) -> None:
    """Carry on from the end of a recording; by default the latest."""
    with as_bad_input(RecordingError):
        path = library.find(file)
        with Recording(path) as recording:
            view = recording.view_at(len(recording))
        role = person.role if (person := view.board.participants.get(USER)) else None
        chosen = preferences.load() if shell or plain else screen_preferences(keymap)
        library.remember(path)
        with EngineProcess(speed=chosen.speed, recording=path, resume=True) as engine:
            from boxterm.cli import debrief

            earlier = view.blotter(USER).tally
            after = partial(debrief.show, chosen.name, earlier=earlier, plain=plain)
            if shell or plain:
                from boxterm.shell.launch import run_alone

                front_end = partial(run_alone, engine, role, None, False, plain, after)
            else:
                from boxterm.workstation.launch import run_workstation

                front_end = partial(run_workstation, engine, None, False, chosen, role, None, after)
            pruning.prune_soon(chosen.recordings_mb)  # now that the engine holds the file
            raise SystemExit(front_end())
