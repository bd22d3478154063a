"""A recording as a file: its lock, its copies, its owner, and one from a stranger."""

import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import zlib
from contextlib import closing

import pytest

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError, EngineProcess
from engine.protocol.terms import BUY, SELL, Role
from engine.protocol.wire import ClockReading, Rewind
from engine.recording import Recording, RecordingError
from tests.support.classroom import Classroom, do, order
from tests.support.engines import eventually
from tests.support.read_only import read_only
from tests.support.recordings import record_scenario
from tests.support.terminal import BOXTERM
from tests.support.trading import SCENE

TRADE = f"{SCENE}mm1: sell 5 @ 2.05\nofp1: buy 5 @ 2.05\nnote hello\n"
# As on macOS, where a lock on a whole file collides with the locks that SQLite takes.
COLLIDING_LOCKS = """
import fcntl, runpy, struct
def flock(descriptor, how):
    kind = fcntl.F_UNLCK if how & fcntl.LOCK_UN else fcntl.F_WRLCK
    fcntl.fcntl(descriptor, fcntl.F_OFD_SETLK, struct.pack("hhqqi", kind, 0, 0, 0, 0))
fcntl.flock = flock
runpy.run_module("engine", run_name="__main__")
"""


def boxterm(*arguments, **options):
    return subprocess.run([*BOXTERM, *arguments], capture_output=True, **options)


def trade_in(room):
    order(room.seat("ann", Role.MM), SELL, 5, 205)
    order(room.seat("bob", Role.OFP), BUY, 5, 205)


@pytest.mark.skipif(sys.platform != "linux", reason="it imitates another system's locks")
def test_it_starts_where_locks_collide_and_still_keeps_a_second_engine_off(monkeypatch):
    monkeypatch.setattr(EngineProcess, "program", ("-c", COLLIDING_LOCKS))
    with Classroom().start() as room:
        trade_in(room)
        second = EngineProcess(recording=room.engine.recording, resume=True)
        with second, pytest.raises(EngineError, match="still recording"):
            _ = second.endpoint


@pytest.mark.parametrize("reading", ["SELECT 1 FROM about", "BEGIN; SELECT * FROM journal"])
def test_an_ended_recording_is_whole_whoever_has_it_open(tmp_path, reading):
    with Classroom().start(recording=tmp_path / "day.boxrec") as room:
        reader = sqlite3.connect(tmp_path / "day.boxrec", isolation_level=None)
        for statement in reading.split(";"):
            reader.execute(statement).fetchall()
        trade_in(room)
    with closing(reader):
        shutil.copy(tmp_path / "day.boxrec", tmp_path / "copy.boxrec")
    result = boxterm("export", tmp_path / "copy.boxrec", "--format", "csv")
    assert (result.stdout.count(b"\n"), result.stderr, result.returncode) == (2, b"", 0)
    assert not list(tmp_path.glob(".*"))


def test_a_copy_without_its_log_says_that_it_may_be_short(tmp_path):
    with Classroom().start(recording=tmp_path / "day.boxrec") as room:
        trade_in(room)
        room.kill()
    shutil.copy(tmp_path / "day.boxrec", tmp_path / "copy.boxrec")
    for _ in range(2):  # the first reading leaves an empty log
        assert b"may be missing" in boxterm("export", tmp_path / "copy.boxrec").stderr
    assert boxterm("export", tmp_path / "day.boxrec").stderr == b""


@pytest.mark.parametrize("crashed", [False, True])
def test_it_opens_in_a_folder_that_cannot_be_written(tmp_path, crashed, monkeypatch):
    with Classroom().start(recording=tmp_path / "day.boxrec") as room:
        trade_in(room)
        if crashed:
            room.kill()
    (tmp_path / "day.boxrec-shm").unlink(missing_ok=True)
    if not crashed:
        with closing(sqlite3.connect(tmp_path / "day.boxrec")) as database:
            database.execute("PRAGMA journal_mode = WAL")  # as a reader at its end leaves it
    with read_only(tmp_path) as command:
        result = subprocess.run(
            [*command, *BOXTERM, "export", tmp_path / "day.boxrec", "--format", "csv"],
            capture_output=True,
        )
    assert (result.stdout.count(b"\n"), result.stderr) == (2, b"")


def test_only_its_owner_can_read_a_running_recording(tmp_path):
    path = record_scenario(tmp_path / "day.boxrec", TRADE)
    path.chmod(0o644)
    for options in ({"recording": path, "resume": True}, {"recording": tmp_path / "new.boxrec"}):
        with Classroom().start(**options):
            parts = list(tmp_path.glob(f"{options['recording'].name}*"))
            assert {part.stat().st_mode & 0o777 for part in parts} == {0o600} and parts[1:]


def tampered(path, change):
    with closing(sqlite3.connect(record_scenario(path, TRADE))) as database, database:
        [(first, blob)] = database.execute("SELECT first, entries FROM journal")
        changed = zlib.compress(change(zlib.decompress(blob)))
        database.execute("UPDATE journal SET entries = ? WHERE first = ?", (changed, first))
    return path


@pytest.mark.parametrize("control", ["\x1b]0;x\x07", "\x9b2J", "\u202e", "\r\n", "\x7f"])
@pytest.mark.parametrize("escaped", [True, False])
def test_a_strangers_text_has_no_control_codes(tmp_path, control, escaped):
    text = json.dumps(f"a\\u{control}é", ensure_ascii=escaped).encode()
    path = tampered(
        tmp_path / "odd.boxrec", lambda data: data.replace(b'"hello"', text).replace(b'"mm1"', text)
    )
    with Recording(path) as recording:
        board = recording.view_at(len(recording)).board
    for shown in (board.notes[-1].text, list(board.participants)[3]):
        assert shown.isprintable() and shown.startswith("a\\u") and shown.endswith("é")


def test_it_cannot_inflate_past_the_limit(tmp_path):
    path = tampered(tmp_path / "big.boxrec", lambda data: data.replace(b"hello", b"a" * 20_000_000))
    result = boxterm("export", path)
    assert result.returncode == 2 and b"limit of 8 MB" in result.stderr


def test_it_cannot_hold_a_program(tmp_path):
    with closing(sqlite3.connect(path := record_scenario(tmp_path / "odd.boxrec", TRADE))) as file:
        file.executescript("DROP TABLE people; CREATE VIEW people AS SELECT 1, 2, 3")
    with pytest.raises(RecordingError, match="more than tables"):
        Recording(path)


@pytest.mark.parametrize("name", [b"c#", b"caf\xe9"])
def test_any_path_can_be_a_home(tmp_path_factory, monkeypatch, name):
    home = tmp_path_factory.getbasetemp() / os.fsdecode(name)
    monkeypatch.setenv("BOXTERM_HOME", str(home))
    with Classroom().start() as room:
        trade_in(room)
        do(room.teacher, Rewind(0))
        assert room.teacher.recording.parent == home / "recordings"
        assert room.teacher.recording.exists()


def test_an_engine_killed_as_on_windows_is_revived(monkeypatch):
    """There a killed process has the code 1."""
    program = "import os, runpy, signal; signal.signal(signal.SIGUSR1, lambda *_: os._exit(1))\n"
    program += "runpy.run_module('engine', run_name='__main__')"
    monkeypatch.setattr(EngineProcess, "program", ("-c", program))
    with EngineProcess() as engine, Connection(engine.endpoint, engine.instructor_key):
        os.kill(engine.pid, signal.SIGUSR1)
        eventually(engine.last_words)
        assert engine.revive(ClockReading())


def test_with_no_local_sockets_as_on_windows_it_uses_loopback(monkeypatch):
    program = "import runpy, zmq; zmq.has = lambda _: False\n"
    program += "runpy.run_module('engine', run_name='__main__')"
    monkeypatch.setattr(EngineProcess, "program", ("-c", program))
    with Classroom().start() as room:
        trade_in(room)
        assert room.engine.endpoint.startswith("tcp://127.0.0.1:")
