"""Recordings: SQLite files of every command and what it led to."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from msgspec import json

from engine.protocol.journal import Entry

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"BOXT")

_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE journal (
    id INTEGER PRIMARY KEY,
    first_time INTEGER NOT NULL,
    last_time INTEGER NOT NULL,
    entries BLOB NOT NULL  -- a JSON array, compressed with zlib
);
COMMIT;
"""


class RecordingError(Exception):
    pass


class Recorder:
    """Entries wait in memory, and go to disk together at each `commit`."""

    def __init__(self, path: Path, seed: int) -> None:
        self.path = path
        self.waiting: list[Entry] = []
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.open("x").close()
        except OSError as error:
            cause = "it already exists" if path.exists() else error.strerror
            raise RecordingError(f"Cannot record to {path}: {cause}.") from None
        try:
            self._database = sqlite3.connect(path)
            self._database.execute("PRAGMA journal_mode = WAL")
            self._database.execute("PRAGMA synchronous = FULL")
            self._database.executescript(_SCHEMA)
            about = {"started": datetime.now(UTC).isoformat(timespec="seconds"), "seed": str(seed)}
            with self._database:
                self._database.executemany("INSERT INTO about VALUES (?, ?)", about.items())
        except sqlite3.Error as error:
            raise RecordingError(f"Cannot record to {path}: {error}.") from None

    def commit(self) -> None:
        if not self.waiting:
            return
        row = self.waiting[0].time, self.waiting[-1].time, zlib.compress(json.encode(self.waiting))
        try:
            with self._database:
                self._database.execute("INSERT INTO journal VALUES (NULL, ?, ?, ?)", row)
        except sqlite3.Error as error:
            raise RecordingError(f"Cannot write to {self.path}: {error}.") from None
        self.waiting = []

    def close(self) -> None:
        with closing(self._database):
            self.commit()


def read_entries(path: Path) -> Iterator[Entry]:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
        for (block,) in database.execute("SELECT entries FROM journal ORDER BY id"):
            yield from json.decode(zlib.decompress(block), type=list[Entry])
