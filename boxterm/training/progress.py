"""What each trainee has done, in SQLite. Every record is on disk when its call returns."""

import sqlite3
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from msgspec import json

from boxterm.errors import ExplainedError
from boxterm.files import paths

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"BOXP")
RECENT = 5  # mastery of a rule is judged on this many of the latest attempts at it

_SCHEMA = (
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
    """CREATE TABLE attempts (
        id INTEGER PRIMARY KEY,
        trainee TEXT NOT NULL,
        time TEXT NOT NULL,
        activity TEXT NOT NULL,
        name TEXT NOT NULL,
        passed INTEGER NOT NULL,
        rules TEXT NOT NULL,  -- a JSON array of rulebook ids
        reaction_ms INTEGER
    )""",
    "CREATE INDEX attempts_by_trainee ON attempts (trainee)",
)


class ProgressError(ExplainedError):
    """The progress file cannot be opened, read or written."""


class Activity(StrEnum):
    TASK = "task"
    LESSON = "lesson"
    DRILL = "drill"
    PLAY = "play"
    EXAM = "exam"
    EXAM_ANSWER = "exam-answer"


class Attempt(NamedTuple):
    time: str
    activity: str
    name: str
    passed: bool
    rules: list[str]
    reaction_ms: int | None


class Mastery(NamedTuple):
    """How the attempts at one rule went."""

    tries: int = 0
    recent: tuple[bool, ...] = ()

    def after(self, passed: bool) -> "Mastery":
        return Mastery(self.tries + 1, (*self.recent, passed)[-RECENT:])

    @property
    def share(self) -> float:
        """One right answer may be luck, so it takes RECENT in a row to reach 1."""
        return sum(self.recent) / RECENT


def is_a_progress_file(file: Path) -> bool:
    with suppress(OSError), file.open("rb") as opened:
        return opened.read(72)[68:] == APPLICATION_ID.to_bytes(4)  # where SQLite's header has it
    return False


def path() -> Path:
    return paths.data() / "progress.sqlite"


class Progress(AbstractContextManager["Progress"]):
    """Raises ProgressError. Letter case never matters in a trainee's name."""

    def __init__(self, trainee: str, file: Path | None = None) -> None:
        self.trainee = trainee
        self._key = unicodedata.normalize("NFC", " ".join(trainee.split())).casefold()
        self._path = file or path()
        with self._faults("open"):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._database = sqlite3.connect(self._path, isolation_level=None)
            try:
                self._prepare()
            except BaseException:
                self._database.close()
                raise

    def record(
        self,
        activity: Activity,
        name: str,
        passed: bool,
        rules: Iterable[str],
        reaction_ms: int | None = None,
    ) -> None:
        now = datetime.now(UTC).isoformat(timespec="seconds")
        ids = json.encode(list(dict.fromkeys(rules))).decode()
        with self._faults("write to"):
            self._database.execute(
                "INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                (self._key, now, activity, name, passed, ids, reaction_ms),
            )

    @contextmanager
    def together(self) -> Iterator[None]:
        """The records made inside go to disk at the end, all or none."""
        with self._faults("write to"), self._database:
            self._database.execute("BEGIN IMMEDIATE")
            yield

    def attempts(self) -> list[Attempt]:
        """Oldest first."""
        query = """SELECT time, activity, name, passed, rules, reaction_ms FROM attempts
            WHERE trainee = ? ORDER BY id"""
        with self._faults("read"):
            return [
                Attempt(time, activity, name, bool(passed), json.decode(rules, type=list[str]), ms)
                for time, activity, name, passed, rules, ms in self._database.execute(
                    query, [self._key]
                )
            ]

    def lessons_passed(self) -> set[str]:
        return {a.name for a in self.attempts() if a.activity == Activity.LESSON and a.passed}

    def mastery(self) -> dict[str, Mastery]:
        """By rulebook id."""
        found: dict[str, Mastery] = {}
        for attempt in self.attempts():
            for rule in attempt.rules:
                found[rule] = found.get(rule, Mastery()).after(attempt.passed)
        return found

    def trainees(self) -> list[str]:
        with self._faults("read"):
            rows = self._database.execute("SELECT DISTINCT trainee FROM attempts ORDER BY 1")
            return [name for (name,) in rows]

    def close(self) -> None:
        self._database.close()

    def __exit__(self, *_: object) -> None:
        self.close()

    def _prepare(self) -> None:
        if self._is_blank():
            with self._database:
                self._database.execute("BEGIN IMMEDIATE")
                if self._is_blank():  # another boxterm may have got there first
                    for statement in _SCHEMA:
                        self._database.execute(statement)
        if self._pragma("application_id") != APPLICATION_ID:
            raise self._foreign()
        if (found := self._pragma("user_version")) > FORMAT:
            raise ProgressError(
                f"{self._path} was written by a newer boxterm, in format {found}; this one reads "
                f"format {FORMAT}. It is left as it is. Upgrade boxterm to use it."
            )

    def _is_blank(self) -> bool:
        return not any(map(self._pragma, ("schema_version", "application_id", "user_version")))

    def _pragma(self, name: str) -> int:
        return int(self._database.execute(f"PRAGMA {name}").fetchone()[0])

    def _foreign(self) -> ProgressError:
        return ProgressError(
            f"{self._path} is not a boxterm progress file. It is left as it is; "
            "move it away to start a new one."
        )

    @contextmanager
    def _faults(self, doing: str) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, ValueError) as error:
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_NOTADB:
                raise self._foreign() from None
            cause = error.strerror if isinstance(error, OSError) else error
            raise ProgressError(f"Cannot {doing} {self._path}: {cause}.") from None
