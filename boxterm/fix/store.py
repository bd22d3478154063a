"""What the gateway keeps on disk. Nothing is sent before it has been committed here."""

import os
import sqlite3
from pathlib import Path

from msgspec import Struct, json

_SCHEMA = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS sessions (name TEXT PRIMARY KEY, state BLOB);
CREATE TABLE IF NOT EXISTS sent (name, number INTEGER, message BLOB, PRIMARY KEY (name, number));
CREATE TABLE IF NOT EXISTS orders (name, id, record BLOB, PRIMARY KEY (name, id));
CREATE TABLE IF NOT EXISTS seen (name, key, value, PRIMARY KEY (name, key));
CREATE TABLE IF NOT EXISTS log (id INTEGER PRIMARY KEY, name, inbound, message BLOB, outcome);
"""
LOG_KEPT = 2_000


class SessionState(Struct):
    name: str  # the participant
    comp_id: str
    version: str
    next_in: int = 1
    next_out: int = 1
    connected: bool = False
    role: str = ""
    token: str = ""  # for having the same seat at the engine again
    executions: int = 0
    unanswered: tuple[int, list[tuple[int, str]]] | None = None  # a request's id, and its message


class Logged(Struct, frozen=True):
    id: int
    name: str
    inbound: int
    message: bytes
    outcome: str


class Store:
    def __init__(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        os.close(os.open(path, os.O_CREAT, 0o600))  # it holds seats' tokens and hidden responses
        self._db = sqlite3.connect(path, check_same_thread=False)
        self._db.executescript(_SCHEMA)

    def commit(self) -> None:
        self._db.commit()

    def close(self) -> None:
        self._db.close()

    def sessions(self) -> list[SessionState]:
        rows = self._db.execute("SELECT state FROM sessions ORDER BY name")
        return [json.decode(state, type=SessionState) for (state,) in rows]

    def save(self, state: SessionState) -> None:
        self._db.execute("REPLACE INTO sessions VALUES (?, ?)", (state.name, json.encode(state)))

    def keep_sent(self, name: str, number: int, message: bytes) -> None:
        self._db.execute("REPLACE INTO sent VALUES (?, ?, ?)", (name, number, message))

    def sent(self, name: str, first: int, last: int) -> list[tuple[int, bytes]]:
        query = "SELECT number, message FROM sent WHERE name = ? AND number BETWEEN ? AND ?"
        return self._db.execute(f"{query} ORDER BY number", (name, first, last)).fetchall()

    def forget_sent(self, name: str) -> None:
        self._db.execute("DELETE FROM sent WHERE name = ?", (name,))

    def keep_order(self, name: str, id: str, record: bytes) -> None:
        self._db.execute("REPLACE INTO orders VALUES (?, ?, ?)", (name, id, record))

    def order(self, name: str, id: str) -> bytes | None:
        query = "SELECT record FROM orders WHERE name = ? AND id = ?"
        row = self._db.execute(query, (name, id)).fetchone()
        return row[0] if row else None

    def note(self, name: str, key: str, value: str = "") -> None:
        self._db.execute("REPLACE INTO seen VALUES (?, ?, ?)", (name, key, value))

    def noted(self, name: str, key: str) -> str | None:
        query = "SELECT value FROM seen WHERE name = ? AND key = ?"
        row = self._db.execute(query, (name, key)).fetchone()
        return row[0] if row else None

    def log(self, name: str, inbound: bool, message: bytes) -> int:
        query = "INSERT INTO log VALUES (NULL, ?, ?, ?, '')"
        id = self._db.execute(query, (name, inbound, message)).lastrowid or 0
        if id % LOG_KEPT == 0:
            self._db.execute("DELETE FROM log WHERE id <= ?", (id - LOG_KEPT,))
        return id

    def log_outcome(self, id: int, outcome: str) -> None:
        self._db.execute("UPDATE log SET outcome = ? WHERE id = ?", (outcome, id))

    def logged(self, most: int) -> list[Logged]:
        """The latest first."""
        rows = self._db.execute("SELECT * FROM log ORDER BY id DESC LIMIT ?", (most,))
        return [Logged(*row) for row in rows]
