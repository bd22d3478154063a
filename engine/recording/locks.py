"""Keeping two programs off one file.

The lock is on a file of its own: on macOS, BSD and NFS a lock on a database collides with SQLite's.
"""

from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout


class Lock:
    """It ends with the process, however that ends."""

    def __init__(self, guarded: Path) -> None:
        real = guarded.resolve()
        self._path = real.with_name(f".{real.name}.lock")
        self._lock = FileLock(self._path, mode=0o600, blocking=False, thread_local=False)

    def take(self) -> bool:
        """False if another has it. Raises OSError."""
        try:
            self._lock.acquire()
        except Timeout:
            return False
        return True

    def release(self) -> None:
        if self._lock.is_locked:
            with suppress(OSError):  # Windows deletes no open file, and there filelock does it
                self._path.unlink()
            self._lock.release()
