"""Writing a recording."""

import os
import sqlite3
import zlib
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from msgspec import json

from engine.core import Core
from engine.protocol.events import AuctionEnded, AuctionStarted
from engine.protocol.journal import Entry
from engine.protocol.posts import Post
from engine.recording import checkpoints
from engine.recording.files import POSTS, SCHEMA, RecordingError, check_header, parts_of
from engine.recording.locks import Lock
from engine.recording.reader import Recording

# Getting to any moment takes reading about this many entries.
ENTRIES_BETWEEN_CHECKPOINTS = 1_500
USUAL_CHECKPOINT_BYTES = 200_000  # a full room's are larger, and come that much more rarely
# SQLite would move its log into the file in whichever commit fills it, even at a deadline. That is
# done at a quiet moment instead, and left to SQLite only if none comes.
COMMITS_IN_LOG, MOST_PAGES_IN_LOG = 100, 4_000
MOST_ENTRIES_IN_A_ROW = 1_000  # which keeps a row well inside what a reader will unpack
READER_WAITED_FOR = 300  # milliseconds
PRIVATE = 0o600  # a running recording has the hidden responses


class Recorder:
    """What is written waits in memory, and goes to disk together at each `commit`."""

    def __init__(self, path: Path, existing: bool = False) -> None:
        self.path = path
        self.waiting: list[Entry] = []
        self._changes: list[tuple[str, tuple[object, ...]]] = []
        self._compressor = ThreadPoolExecutor(1)  # zlib lets the loop run meanwhile
        self._checkpoint: Future[checkpoints.Row] | None = None
        self._spacing = ENTRIES_BETWEEN_CHECKPOINTS
        self._commits_in_log = 0
        self._compressor.submit(checkpoints.fingerprint)  # it reads many files, once
        if existing:
            check_header(path)
        self._lock = _claim(path, existing)
        with self._writing():
            self._database = sqlite3.connect(path)
            if not existing:
                # Before the log is on, so that even after a crash the header says what this is.
                self._database.executescript(SCHEMA)
                self.describe(started=datetime.now(UTC).isoformat(timespec="seconds"))
            self._database.execute("PRAGMA journal_mode = WAL")
            self._database.execute("PRAGMA synchronous = FULL")
            self._database.execute(f"PRAGMA wal_autocheckpoint = {MOST_PAGES_IN_LOG}")
        self.recording = Recording(path, self._database)
        self.length, self._checkpointed = self._extent()

    def describe(self, **about: str) -> None:
        self._changes += [("REPLACE INTO about VALUES (?, ?)", each) for each in about.items()]

    def remember(self, name: str, token: str, last_request: int = 0) -> None:
        """With an empty token, the name is free for anyone again."""
        self._changes.append(("REPLACE INTO people VALUES (?, ?, ?)", (name, token, last_request)))

    def keep_post(self, post: Post) -> None:
        row = post.number, zlib.compress(json.encode(post))
        self._changes += [(POSTS, ()), ("INSERT INTO posts VALUES (?, ?)", row)]

    def commit(self, core: Core | None = None) -> None:
        """With `core`, the exchange that the entries led to, there is time for upkeep too."""
        if core:
            self._collect_checkpoint()
        if not (self.waiting or self._changes):
            return
        with self._writing(), self._database:
            for query, values in [*self._changes, *self._journal_rows()]:
                self._database.execute(query, values)
        self.length += len(self.waiting)
        self.waiting, self._changes = [], []
        self._commits_in_log += 1
        if core and self._commits_in_log >= COMMITS_IN_LOG:
            self._commits_in_log = 0
            with self._writing():
                self._database.execute("PRAGMA wal_checkpoint(PASSIVE)")
        elif core and self._is_checkpoint_due(core):
            self._checkpointed = self.length
            self._checkpoint = self._compressor.submit(checkpoints.Capture(core, self.length).row)

    def keep_checkpoint(self, row: checkpoints.Row) -> None:
        self._changes.append(("REPLACE INTO checkpoints VALUES (?, ?, ?, ?, ?)", row))
        size = (len(row.view) + len(row.state)) / USUAL_CHECKPOINT_BYTES
        self._spacing = round(ENTRIES_BETWEEN_CHECKPOINTS * max(1, size))

    def copy_from(self, source: Recording, position: int) -> None:
        """Begins as another recording does."""
        with self._writing():
            self._database.execute("ATTACH ? AS source", [os.fsencode(source.path)])
            # Straight into the file: through the log, a long day would be written twice.
            self._database.execute("PRAGMA main.journal_mode = DELETE")
            with self._database:
                for query in (
                    "INSERT INTO journal SELECT * FROM source.journal WHERE first + count <= :n",
                    "INSERT INTO checkpoints SELECT * FROM source.checkpoints WHERE entries <= :n",
                    "INSERT INTO auctions SELECT id, mechanism, time, first,"
                    " CASE WHEN last < :n THEN last END FROM source.auctions WHERE first < :n",
                    "INSERT INTO people SELECT * FROM source.people",
                ):
                    self._database.execute(query, {"n": position})
            self._database.execute("DETACH source")
            self._database.execute("PRAGMA journal_mode = WAL")
        self.length, self._checkpointed = self._extent()
        self.waiting = list(source.entries(self.length, position))
        for post in source.posts():  # a rewind takes back no one's marks
            self.keep_post(post)
        self.commit()

    def close(self, cleanly: bool = True) -> None:
        """Leaves one file, with no log beside it."""
        try:
            self._compressor.shutdown()
            if cleanly:
                self._collect_checkpoint()
                self.describe(ended="cleanly")
                self.commit()
                self._make_whole()
        finally:
            self._database.close()
            self._lock.release()

    def _extent(self) -> tuple[int, int]:
        """How many entries the file has, and how many its last checkpoint covers."""
        [(covered,)] = self.recording.rows("SELECT max(entries) FROM checkpoints")
        return len(self.recording), covered or 0

    def _make_whole(self) -> None:
        """Moves the log into the file, whoever else has it open."""
        database = self._database
        with suppress(sqlite3.Error, OSError):
            database.execute(f"PRAGMA busy_timeout = {READER_WAITED_FOR}")
            is_held_up, *_ = database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            if not is_held_up:
                database.execute("PRAGMA busy_timeout = 0")
                database.execute("PRAGMA journal_mode = DELETE")  # only if nobody has it open
                return
            # A reader is in the middle of the old pages. It keeps those, under no name.
            whole = self.path.with_name(f".{self.path.name}.whole")
            whole.touch(PRIVATE)
            with closing(sqlite3.connect(whole)) as copy:
                database.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
            database.close()
            try:
                whole.replace(self.path.resolve())
            finally:
                whole.unlink(missing_ok=True)
            for part in parts_of(self.path.resolve())[1:]:
                part.unlink(missing_ok=True)

    def _collect_checkpoint(self) -> None:
        if self._checkpoint and self._checkpoint.done():
            self.keep_checkpoint(self._checkpoint.result())
            self._checkpoint = None

    def _is_checkpoint_due(self, core: Core) -> bool:
        """It takes some milliseconds, so it waits for a moment with no auction, if one comes."""
        overdue = self.length - self._checkpointed - self._spacing
        patience = ENTRIES_BETWEEN_CHECKPOINTS // 2 if core.view.board.auctions else 0
        return overdue >= patience and self._checkpoint is None

    def _journal_rows(self) -> Iterator[tuple[str, tuple[object, ...]]]:
        for start in range(0, len(self.waiting), MOST_ENTRIES_IN_A_ROW):
            block = self.waiting[start : start + MOST_ENTRIES_IN_A_ROW]
            row = self.length + start, len(block), block[0].time, block[-1].time
            yield (
                "INSERT INTO journal VALUES (?, ?, ?, ?, ?)",
                (*row, zlib.compress(json.encode(block), 4)),
            )
        for number, entry in enumerate(self.waiting, self.length):
            for event in entry.events:
                if isinstance(event, AuctionStarted):
                    values = event.id, event.mechanism.value, event.time, number
                    yield "REPLACE INTO auctions VALUES (?, ?, ?, ?, NULL)", values
                elif isinstance(event, AuctionEnded):
                    yield "UPDATE auctions SET last = ? WHERE id = ?", (number, event.id)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise RecordingError(f"Cannot write to {self.path}: {error}.") from None


def _claim(path: Path, existing: bool) -> Lock:
    """Keeps other engines off the file, and other users out of it."""
    lock = Lock(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if not lock.take():
            raise RecordingError(f"Another boxterm is still recording to {path}.")
        if existing:
            path.open("r+b").close()
            for part in parts_of(path):
                with suppress(OSError):  # it may be missing, or another user's
                    part.chmod(PRIVATE)
        else:
            path.touch(PRIVATE, exist_ok=False)
    except OSError as error:
        lock.release()
        cause = "it already exists" if os.path.lexists(path) and not existing else error.strerror
        raise RecordingError(f"Cannot record to {path}: {cause}.") from None
    return lock
