"""A scenario played in real time, on a real engine."""

import pytest

from boxterm.client.process import EngineError
from boxterm.scenarios.background import BackgroundScenario
from boxterm.scenarios.scenario import Scenario
from engine.protocol.events import Noted
from engine.protocol.wire import StepClock
from tests.support.classroom import Classroom, do
from tests.support.engines import eventually


@pytest.fixture
def room():
    """Its clock is paused."""
    with Classroom() as classroom:
        yield classroom.start()


def play(room, *lines):
    access = room.engine.endpoint, room.engine.instructor_key
    playing = BackgroundScenario(Scenario.of("scene", list(lines)), *access, crowd=False)
    room.callback(playing.stop)
    playing.start()
    return playing


def next_note(room):
    return eventually(lambda: next((e for e in room.teacher.poll() if isinstance(e, Noted)), None))


def held_at(room):
    """The end of the wait that the scenario is in."""
    teacher = room.teacher

    def is_waiting():
        teacher.poll()
        return (teacher.clock.held_at or 0) > teacher.clock.time

    eventually(is_waiting)
    return teacher.clock.held_at


def test_it_carries_on_at_the_same_time_after_the_engine_is_killed(room):
    start = room.teacher.now
    play(room, "note before", "wait 30s", "note after")
    assert held_at(room) == start + 30_000
    do(room.teacher, StepClock(10_000))
    room.kill()
    room.revive()
    assert held_at(room) == start + 30_000
    do(room.teacher, StepClock(60_000))
    note = next_note(room)
    assert (note.text, note.time) == ("after", start + 30_000)


def test_its_own_step_moves_the_clock(room):
    start = room.teacher.now
    play(room, "step 5s", "step 2m", "remove nobody")
    note = next_note(room)
    assert (note.time, note.text) == (start + 125_000, "scene:3: Nobody is seated as 'nobody'.")


def test_only_one_plays_at_a_time(room):
    play(room, "wait 1h", "note never")
    with pytest.raises(EngineError, match="Another scenario is still playing"):
        play(room, "note next")
