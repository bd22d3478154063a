"""Finds a recording, by default the latest, and copies one."""

import os
import warnings
from contextlib import suppress
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING

from boxterm.errors import ExplainedWarning
from boxterm.files import paths
from engine.protocol.launch import fresh_name

if TYPE_CHECKING:
    from engine.recording import Recording

REMEMBERED = 10  # more than one, since the last may have been deleted, or never begun


def find(path: Path | None) -> Path:
    """The file given, or else the one last recorded to. It warns of one that may be short."""
    from engine.recording import Recording  # slow, and every start imports this module

    with Recording(found := _locate(path)) as recording:
        if recording.may_be_short:
            text = (
                f"{found} did not end cleanly, and its -wal file is not beside it, so its last "
                "part may be missing. Copy both files, or copy it once it has ended."
            )
            warnings.warn(text, ExplainedWarning, stacklevel=1)
    return found


def _locate(path: Path | None) -> Path:
    from engine.recording import RecordingError, files

    if path is not None:
        try:
            files.check_header(path)
        except RecordingError as error:
            if path.suffix.casefold() != ".box" or not paths.exists(path):
                raise
            advice = f"For a scenario file, use: boxterm run {quote(str(path))}"
            raise RecordingError(f"{error} {advice}") from None
        return path
    found = [*paths.recordings().glob("*.boxrec"), *_remembered()]
    if not (found := [each for each in found if last_written(each)]):
        raise RecordingError("There is no recording yet. Every run of `boxterm` makes one.")
    return max(found, key=lambda each: (last_written(each), each.name))


def is_recording(path: Path) -> bool:
    """Rather than a scenario file, whatever it is called."""
    with suppress(OSError), path.open("rb") as file:
        return path.suffix.casefold() == ".boxrec" or file.read(15) == b"SQLite format 3"
    return path.suffix.casefold() == ".boxrec"


def copy(recording: "Recording", path: Path | None) -> Path:
    """A new recording that can be carried on, by default among the automatic ones."""
    from engine.recording import Recorder

    recorder = Recorder(path or paths.recordings() / fresh_name())
    recorder.copy_from(recording, len(recording))
    kept = {name: recording.about.get(name) for name in ("seed", "market")}
    recorder.describe(**{name: value for name, value in kept.items() if value})
    recorder.describe(automatic="no" if path else "yes")
    recorder.close()
    return recorder.path


def remember(path: Path) -> None:
    """Lets `find` see a recording outside the recordings folder."""
    with suppress(OSError):  # a data folder that cannot be written is no reason not to play
        _pointer().parent.mkdir(parents=True, exist_ok=True)
        latest = list(dict.fromkeys([path.absolute(), *_remembered()]))[:REMEMBERED]
        _pointer().write_bytes(b"\0".join(map(os.fsencode, latest)))


def last_written(path: Path) -> int:
    """While a recording runs, it is the log that grows. Reading one leaves an empty log."""
    from engine.recording.files import log_of

    times = [0]
    for each in (path, log_of(path)):
        with suppress(OSError):
            status = each.stat()
            times.append(status.st_mtime_ns if status.st_size else 0)
    return max(times)


def _remembered() -> list[Path]:
    try:
        return [Path(os.fsdecode(each)) for each in _pointer().read_bytes().split(b"\0") if each]
    except OSError:
        return []


def _pointer() -> Path:
    return paths.data() / "latest-recording"
