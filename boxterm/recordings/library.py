"""Which recording is the latest."""

import os
from contextlib import suppress
from pathlib import Path

from boxterm.client import paths


def find(path: Path | None) -> Path:
    """The file given, or else the one last recorded to, wherever that is."""
    from engine.recording import RecordingError  # slow, and every start imports this module

    if path is not None:
        return path
    found = list(paths.recordings().glob("*.boxrec"))
    with suppress(OSError):
        found.append(Path(os.fsdecode(_pointer().read_bytes())))
    if not (found := [each for each in found if each.is_file()]):
        raise RecordingError("There is no recording yet. Every run of `boxterm` makes one.")
    return max(found, key=lambda each: (last_written(each), each.name))


def remember(path: Path) -> None:
    """Lets `find` see a recording outside the recordings folder."""
    with suppress(OSError):  # a data folder that cannot be written is no reason not to play
        _pointer().parent.mkdir(parents=True, exist_ok=True)
        _pointer().write_bytes(os.fsencode(path.absolute()))


def last_written(path: Path) -> int:
    """While a recording runs, it is the log that grows. Reading one leaves an empty log."""
    times = [0]
    for each in (path, path.with_name(f"{path.name}-wal")):
        with suppress(OSError):
            status = each.stat()
            times.append(status.st_mtime_ns if status.st_size else 0)
    return max(times)


def _pointer() -> Path:
    return paths.data() / "latest-recording"
