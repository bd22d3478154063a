"""`boxterm replay`."""

from pathlib import Path

import click

from boxterm.cli.errors import as_bad_input
from boxterm.cli.options.screen import keymap_option, screen_preferences
from boxterm.recordings import library
from boxterm.recordings.playback import Playback
from engine.recording import Recording, RecordingError


@click.command("replay")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@keymap_option
def command(file: Path | None, keymap: str | None) -> None:
    """Watch a recording; by default the latest."""
    with as_bad_input(RecordingError), Recording(library.find(file)) as recording:
        playback, preferences = Playback(recording), screen_preferences(keymap)
        from boxterm.workstation.launch import run_mode
        from boxterm.workstation.modes.replay import Replay

        raise SystemExit(run_mode(Replay(playback), preferences))
