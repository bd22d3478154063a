import os
import signal

import pytest

from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError, EngineProcess
from engine.protocol.commands import Note
from engine.protocol.terms import Role
from engine.protocol.wire import SetClock, StepClock
from tests.support.engines import eventually


def test_events_and_a_snapshot_give_the_same_board():
    with (
        EngineProcess(seed=3, crowd=True) as engine,
        Connection(engine.endpoint, engine.instructor_key, "early", Role.MM) as early,
    ):
        early.request(StepClock(15_000))
        with Connection(engine.endpoint, engine.trainee_key) as late:
            assert late.view.board.tape and late.view.explained
            assert late.view.board == early.view.board
            assert late.view.explained == early.view.explained


def test_a_seat_that_falls_behind_gets_a_fresh_snapshot(engine):
    with (
        Connection(engine.endpoint, engine.instructor_key) as busy,
        Connection(engine.endpoint, engine.trainee_key) as asleep,
    ):
        for number in range(4000):  # more than the queues at both ends hold
            busy.request(SetClock(paused=number % 2 == 0))
        busy.request(Note("the last"))
        eventually(lambda: (asleep.poll(0.05), asleep.view.board.notes)[1])
        assert asleep.snapshots > 1
        assert [note.text for note in asleep.view.board.notes] == ["the last"]


def test_a_wrong_key_is_an_error_that_says_so(engine):
    with pytest.raises(EngineError, match="key"):
        Connection(engine.endpoint, "wrong")


def test_with_the_engine_gone_a_command_is_refused(engine):
    with Connection(engine.endpoint, engine.instructor_key) as connection:
        os.kill(engine.pid, signal.SIGKILL)
        eventually(lambda: not connection.poll(0.05) and not connection.connected)
        with pytest.raises(Disconnected, match="Not sent"):
            connection.send(Note("anyone?"))


def test_an_existing_recording_is_never_overwritten(tmp_path):
    (kept := tmp_path / "kept").write_text("precious")
    with EngineProcess(recording=kept) as engine, pytest.raises(EngineError, match="exists"):
        _ = engine.endpoint
    assert kept.read_text() == "precious"
