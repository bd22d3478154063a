"""A request that comes twice is carried out once, by a seat with no role too."""

import os
import signal
from contextlib import closing

import pytest

from boxterm.client.process import EngineProcess
from tests.support.engines import RawSeat, eventually


def send(seat, id, **body):
    seat.socket.send_json({"type": "request", "id": id, "body": body})
    return seat.reply_to(id)


@pytest.mark.parametrize(
    "body", [{"type": "note", "text": "Once."}, {"type": "step", "duration": 1000}]
)
def test_across_a_crash(tmp_path, body):
    path = tmp_path / "day.boxrec"
    with (
        EngineProcess(recording=path) as engine,
        closing((seat := RawSeat(engine.endpoint)).socket),
    ):
        token = seat.hello(engine.instructor_key)["token"]
        assert send(seat, 7, **body)["rejection"] is None
        os.kill(engine.pid, signal.SIGKILL)
        eventually(engine.last_words)
    with (
        EngineProcess(recording=path, resume=True) as engine,
        closing((seat := RawSeat(engine.endpoint)).socket),
    ):
        assert seat.hello(engine.instructor_key, token=token)["last_request"] == 7
        assert "has come before" in send(seat, 7, **body)["rejection"]["text"]
        assert seat.events("note") == []
        room = send(seat, 8, type="room")["room"]
        assert [each["name"] for each in room] == ["instructor-1"]


def test_on_a_new_connection_while_the_old_one_goes_on(engine, instructor, connect):
    reply, second = instructor.do("note", text="Once."), connect()
    second.hello(engine.instructor_key, token=instructor.messages[0]["token"])
    assert send(second, reply["id"], type="note", text="Once.") == reply
    send(second, 50, type="note", text="From the second.")
    instructor.do("note", text="From the first.")
    texts = [each["text"] for each in instructor.events("note")]
    assert texts == ["Once.", "From the second.", "From the first."]
