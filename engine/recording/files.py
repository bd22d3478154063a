"""The format of a recording, and telling one from anything else."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"BOXT")

# A recording has this once a class has been held on it. Each post is a blob.
POSTS = "CREATE TABLE IF NOT EXISTS posts (number INTEGER PRIMARY KEY, post BLOB NOT NULL)"
SCHEMA = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE journal (
    first INTEGER PRIMARY KEY,  -- entries are numbered from 0
    count INTEGER NOT NULL,
    first_time INTEGER NOT NULL,
    last_time INTEGER NOT NULL,
    entries BLOB NOT NULL       -- a JSON array, compressed with zlib like every blob here
);
CREATE INDEX journal_by_time ON journal (last_time);
CREATE TABLE auctions (
    id TEXT PRIMARY KEY,
    mechanism TEXT NOT NULL,
    time INTEGER NOT NULL,
    first INTEGER NOT NULL,     -- the entries that started and ended it
    last INTEGER
);
CREATE TABLE checkpoints (      -- shortcuts; the journal alone is enough
    entries INTEGER PRIMARY KEY,
    time INTEGER NOT NULL,
    rules TEXT NOT NULL,        -- a fingerprint of the code that made it
    view BLOB NOT NULL,
    state BLOB NOT NULL
);
CREATE TABLE people (
    name TEXT PRIMARY KEY,
    token TEXT NOT NULL,        -- its SHA-256
    last_request INTEGER NOT NULL
);
COMMIT;
"""

_MAGIC = b"SQLite format 3\0"


class RecordingError(Exception):
    pass


def check_header(path: Path) -> None:
    """Reads the header as bytes, so that a file which is not ours is never opened as a database."""
    try:
        with path.open("rb") as file:
            header = file.read(100)
        size = path.stat().st_size
    except OSError as error:
        raise RecordingError(f"Cannot read {path}: {error.strerror}.") from None
    if not header or not _MAGIC.startswith(header[: len(_MAGIC)]):
        raise RecordingError(f"{path} is not a boxterm recording.")
    if len(header) < 100:
        raise RecordingError(f"{path} is cut short.")
    if int.from_bytes(header[68:72]) != APPLICATION_ID:
        raise RecordingError(f"{path} is a database, but not a boxterm recording.")
    if (version := int.from_bytes(header[60:64])) > FORMAT:
        raise RecordingError(
            f"{path} has the newer format {version}, and this boxterm reads up to {FORMAT}. "
            "Upgrade to open it."
        )
    expected = int.from_bytes(header[16:18]) * int.from_bytes(header[28:32])
    if size < expected and not log_of(path).exists():
        raise RecordingError(f"{path} is cut short: {size:,} of {expected:,} bytes are there.")


def log_of(path: Path) -> Path:
    """SQLite's write-ahead log, which is there while a recording runs and after a crash."""
    return path.with_name(f"{path.name}-wal")


def parts_of(path: Path) -> list[Path]:
    """The file, and then the two that SQLite may keep beside it."""
    return [path, log_of(path), path.with_name(f"{path.name}-shm")]


def has_log(path: Path) -> bool:
    """Reading a recording can leave an empty one."""
    try:
        return log_of(path).stat().st_size > 0
    except OSError:
        return False


def connect_to_read(path: Path) -> sqlite3.Connection:
    """SQLite wants to make files beside one that was in the log's mode, even to read it."""
    uri = f"{path.resolve().as_uri()}?mode=ro"
    try:
        return _checked(sqlite3.connect(uri, uri=True))
    except sqlite3.OperationalError:
        if os.access(path.resolve().parent, os.W_OK):
            raise
    if not has_log(path):
        return _checked(sqlite3.connect(f"{uri}&immutable=1", uri=True))
    copy = sqlite3.connect("")  # on disk, until it is closed
    with TemporaryDirectory() as folder:
        for part in (path, log_of(path)):
            shutil.copyfile(part, Path(folder, part.name))
        with closing(sqlite3.connect(Path(folder, path.name))) as whole:
            whole.backup(copy)
    return _checked(copy)


def _checked(database: sqlite3.Connection) -> sqlite3.Connection:
    """A view or a trigger would be a program of the sender's."""
    query = "SELECT 1 FROM sqlite_master WHERE type NOT IN ('table', 'index') OR rootpage = 0"
    try:
        if database.execute(query).fetchall():
            raise sqlite3.DatabaseError("it holds more than tables")
    except sqlite3.Error:
        database.close()
        raise
    return database
