"""Keeps the automatic recordings within their size setting.

Every start imports this, so the engine's code is imported only once the delay is over.
"""

import re
from contextlib import suppress
from pathlib import Path
from threading import Timer

from boxterm.files import paths
from boxterm.recordings.library import last_written

MB = 1_000_000
DELAY = 3.0  # seconds, by which the workstation is up

_GIVEN_NAME = r"\d{8}-\d{6}-[0-9a-f]{4}\.boxrec"


def prune_soon(megabytes: int) -> None:
    timer = Timer(DELAY, prune, [paths.recordings(), megabytes])
    timer.daemon = True
    timer.start()


def prune(folder: Path, megabytes: int) -> list[Path]:
    """Deletes the oldest until the rest fit, but never the newest. 0 is no limit."""
    found = [each for each in folder.glob("*.boxrec") if not each.is_symlink()]
    sizes = {path: _size(path) for path in found}
    if not megabytes or sum(sizes.values()) <= megabytes * MB:
        return []
    automatic = sorted(filter(_is_automatic, found), key=last_written)
    excess, deleted = sum(sizes[each] for each in automatic) - megabytes * MB, []
    for path in automatic[:-1]:
        if excess > 0 and _delete(path):
            excess -= sizes[path]
            deleted.append(path)
    return deleted


def _size(path: Path) -> int:
    from engine.recording.files import parts_of

    size = 0
    for part in parts_of(path):
        with suppress(OSError):
            size += part.stat().st_size
    return size


def _is_automatic(path: Path) -> bool:
    """What cannot be read is left alone, and so is one that somebody has renamed to keep."""
    from engine.recording import Recording, RecordingError

    if not re.fullmatch(_GIVEN_NAME, path.name):
        return False
    try:
        with Recording(path) as recording:
            return recording.about.get("automatic") == "yes"
    except RecordingError:
        return False


def _delete(path: Path) -> bool:
    from engine.recording.files import parts_of
    from engine.recording.locks import Lock

    lock = Lock(path)
    try:
        if not lock.take():
            return False
        for part in parts_of(path):
            part.unlink(missing_ok=True)
    except OSError:
        return False
    finally:
        lock.release()
    return True
