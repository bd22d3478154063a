"""Reading a recording, finished or still running. It is never changed."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from msgspec import Struct, json

from engine.protocol.journal import Entry
from engine.protocol.names import printable
from engine.protocol.posts import Post
from engine.protocol.terms import Mechanism
from engine.recording.files import RecordingError, check_header, connect_to_read, has_log
from engine.recording.unpacking import unpack
from engine.view import SeatView

_decode_entries = json.Decoder(list[Entry]).decode


class PastAuction(Struct, frozen=True):
    id: str
    mechanism: Mechanism
    time: int
    first: int  # the number of the entry that started it
    last: int | None  # and of the one that ended it


class Recording:
    """A position is a number of entries: position 10 is after entry 9 and before entry 10."""

    def __init__(self, path: Path, database: sqlite3.Connection | None = None) -> None:
        self.path = path
        if database is None:
            check_header(path)
        with self.reading():
            self._database = database or connect_to_read(path)
        self.about: dict[str, str] = dict(self.rows("SELECT name, value FROM about"))

    def __len__(self) -> int:
        last = self.rows("SELECT first + count FROM journal ORDER BY first DESC LIMIT 1")
        return last[0][0] if last else 0

    @property
    def end(self) -> int:
        """The time of the last entry."""
        return self.rows("SELECT max(last_time) FROM journal")[0][0] or 0

    @property
    def may_be_short(self) -> bool:
        """It did not end cleanly, and the log that would have its last entries is not there."""
        return self.about.get("ended") != "cleanly" and not has_log(self.path)

    def entries(self, start: int = 0, stop: int | None = None) -> Iterator[Entry]:
        query = "SELECT first, entries FROM journal WHERE first <= ? ORDER BY first DESC LIMIT 1"
        stop = len(self) if stop is None else min(stop, len(self))
        while start < stop:
            with self.reading():
                [(first, block)] = self.rows(query, start)
                found = _decode_entries(unpack(block))[start - first : stop - first]
            if not found:
                raise RecordingError(f"{self.path} is damaged: entry {start:,} is missing.")
            yield from found
            start += len(found)

    def position_at(self, time: int) -> int:
        """After everything up to and including that time."""
        query = "SELECT first FROM journal WHERE last_time > ? ORDER BY last_time, first LIMIT 1"
        for (first,) in self.rows(query, time):
            return next(
                n for n, entry in enumerate(self.entries(first), first) if entry.time > time
            )
        return len(self)

    def auctions(self) -> list[PastAuction]:
        """Every broadcast, exposures included, oldest first."""
        with self.reading():
            rows = self.rows("SELECT * FROM auctions ORDER BY first, rowid")
            return [PastAuction(id, Mechanism(kind), *rest) for id, kind, *rest in rows]

    def posts(self) -> list[Post]:
        if not self.rows("SELECT 1 FROM sqlite_master WHERE name = 'posts'"):
            return []
        with self.reading():
            rows = self.rows("SELECT post FROM posts ORDER BY number")
            return [json.decode(unpack(blob), type=Post) for (blob,) in rows]

    def view_at(self, position: int) -> SeatView:
        """Everyone's view, from the events as they were recorded; no rule is run."""
        start, view = 0, SeatView()
        query = "SELECT entries, view FROM checkpoints WHERE entries <= ? ORDER BY 1 DESC LIMIT 1"
        for entries, blob in self.rows(query, position):
            # One that another release wrote may not fit, and then the journal does the work.
            with suppress(ValueError, zlib.error):
                start, view = entries, json.decode(unpack(blob), type=SeatView)
        for entry in self.entries(start, position):
            for event in entry.events:
                view.apply(event)
        return view

    def rows(self, query: str, *values: object) -> list[Any]:
        with self.reading():
            found = self._database.execute(query, values).fetchall()
        return [tuple(printable(v) if isinstance(v, str) else v for v in row) for row in found]

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, zlib.error, ValueError, TypeError) as error:
            raise RecordingError(f"{self.path} is damaged: {printable(str(error))}.") from None

    def close(self) -> None:
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
