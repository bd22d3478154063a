"""What goes wrong at a seat or under the engine, and what must survive it."""

import os
import resource
import signal
import socket
import sys
from contextlib import suppress
from threading import Thread
from time import monotonic, sleep

import pytest

from boxterm.client import connection
from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError, EngineProcess
from engine.host.clock import LONGEST_GAP
from engine.protocol.commands import Facilitate, Note, PlaceOrder, Quote
from engine.protocol.limits import COMMAND_BURST, COMMANDS_A_SECOND, MAX_MESSAGE_BYTES
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Role, TimeInForce
from engine.protocol.wire import SetClock, WhoIsHere
from engine.recording import Recording
from tests.support.classroom import LOOPBACK, blotter, do, order, until
from tests.support.engines import RawSeat, eventually
from tests.support.trading import XYZ

BID = {"instrument": XYZ, "side": "buy", "quantity": 10, "price": 201}


class Cable:
    """Carries TCP to the engine, on this machine, and can be pulled out."""

    def __init__(self, endpoint):
        address, _, key = endpoint.partition("#")
        self._engine = "127.0.0.1", int(address.rpartition(":")[2])
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.endpoint = f"tcp://127.0.0.1:{self._listener.getsockname()[1]}#{key}"
        self.plugged, self._ends = True, []
        Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while near := self._listener.accept()[0]:
                if not self.plugged:
                    near.close()
                    continue
                self._ends += near, (far := socket.create_connection(self._engine))
                for ends in ((near, far), (far, near)):
                    Thread(target=self._carry, args=ends, daemon=True).start()

    def _carry(self, source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                sink.sendall(data)

    def pull(self):
        self.plugged = False
        for end in self._ends:
            with end, suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    def close(self):
        self._ends.append(self._listener)
        self.pull()


def connected(teacher):
    return {each.name for each in teacher.request(WhoIsHere()).room if each.connected}


def test_a_seat_that_drops_and_returns_has_every_fill_once(classroom):
    engine = classroom.start(listen=LOOPBACK).engine
    classroom.callback((cable := Cable(engine.endpoint)).close)
    maker = classroom.enter_context(Connection(cable.endpoint, engine.trainee_key, "mm", Role.MM))
    ofp = classroom.seat("ofp", Role.OFP)
    day = order(maker, SELL, 30, 205)
    order(maker, SELL, 5, 206, time_in_force=TimeInForce.SESSION)
    do(maker, Quote("mm", XYZ, Level(10, 190), Level(10, 220)))
    order(ofp, BUY, 1, 205)
    until(lambda: blotter(maker).fills, maker)

    cable.pull()
    order(ofp, BUY, 2, 205)
    until(lambda: not maker.connected and "mm" not in connected(classroom.teacher), maker)
    with pytest.raises(Disconnected, match="Not sent"):
        maker.send(PlaceOrder("mm", XYZ, BUY, 77, 197))
    order(ofp, BUY, 4, 205)
    cable.plugged = True
    until(lambda: maker.connected and maker.snapshots == 2, maker)
    order(ofp, BUY, 8, 205)
    after = order(maker, BUY, 1, 194)
    assert [fill.quantity for fill in blotter(maker).fills] == [1, 2, 4, 8]
    assert blotter(maker).positions[XYZ].quantity == -15
    assert list(blotter(maker).orders) == [day, after]


def test_a_command_sent_twice_acts_once_even_across_a_crash(classroom):
    engine = classroom.start().engine

    def sit_and_order(times, **hello):
        classroom.callback((seat := RawSeat(engine.endpoint)).socket.close)
        token = seat.hello(engine.trainee_key, "alice", "ofp", **hello)["token"]
        replies = []
        for _ in range(times):
            body = {"type": "order", "by": "alice", **BID}
            seat.socket.send_json({"type": "request", "id": 1, "body": body})
            seat.messages.clear()
            replies.append(seat.reply_to(1))
        return token, replies

    token, (first, second) = sit_and_order(2)
    assert first["subject"] and first == second == sit_and_order(1, token=token)[1][0]
    classroom.kill()
    classroom.revive()
    assert "not done again" in sit_and_order(1, token=token)[1][0]["rejection"]["text"]
    do(classroom.teacher, Note("all that came before has arrived"))
    assert list(classroom.teacher.view.blotter("alice").orders) == [first["subject"]]


def test_a_flood_is_rate_limited_and_a_stall_holds_nobody_up(classroom):
    engine, teacher = classroom.start().engine, classroom.teacher
    ofp, stalled = classroom.seat("ofp", Role.OFP), classroom.seat("stalled", Role.MM)
    do(ofp, Facilitate("ofp", XYZ, BUY, 100, 205))
    [live] = ofp.view.board.auctions.values()
    for _ in range(3000):  # each is a message to the stalled seat, whose queues hold fewer
        do(teacher, SetClock(speed=10))
        ofp.poll()
    classroom.callback((flooder := RawSeat(engine.endpoint)).socket.close)
    flooder.hello(engine.trainee_key, "flooder", "mm")
    do(teacher, SetClock(paused=False))
    began, replies = monotonic(), []
    while ofp.view.board.auctions or not any("Rate limit" in text for text in replies):
        ids = [flooder.send("pull", by="flooder", instrument=XYZ) for _ in range(500)]
        flooder.reply_to(ids[-1])
        replies += [r["rejection"]["text"] for each in flooder.messages for r in each["replies"]]
        flooder.messages.clear()
        ofp.poll()
    served = sum("Rate limit" not in text for text in replies)
    assert COMMAND_BURST <= served <= COMMAND_BURST + COMMANDS_A_SECOND * (monotonic() - began)
    assert {fill.time for fill in blotter(ofp).fills} == {live.broadcast.ends}
    until(lambda: stalled.view.board.tape, stalled)
    assert stalled.snapshots > 1 and stalled.view.board.tape == ofp.view.board.tape


@pytest.mark.skipif(sys.platform != "linux", reason="limits another process's file size")
@pytest.mark.parametrize("room_left", [0, 100_000])
def test_with_the_disk_full_nothing_unstored_is_acknowledged(classroom, room_left):
    engine = classroom.start().engine
    alice, acknowledged = classroom.seat("alice", Role.OFP), []
    size = room_left and engine.recording.with_suffix(".boxrec-wal").stat().st_size + room_left
    resource.prlimit(engine.pid, resource.RLIMIT_FSIZE, (size, size))
    with suppress(Disconnected):
        while not (reply := alice.request(PlaceOrder("alice", XYZ, BUY, 1, 201))).rejection:
            acknowledged.append(reply.subject)
    assert bool(acknowledged) == bool(room_left)
    assert f"Cannot write to {engine.recording}" in alice.dismissal and not alice.connected
    assert "Cannot write to" in eventually(engine.last_words)
    assert not engine.revive(alice.clock)
    classroom.close()
    teacher = classroom.start(recording=engine.recording, resume=True).teacher
    assert list(teacher.view.blotter("alice").orders) == acknowledged


def test_a_recording_that_cannot_be_made_is_an_error_that_says_so(tmp_path):
    (tmp_path / "file").touch()
    with (
        EngineProcess(recording=tmp_path / "file" / "day.boxrec") as engine,
        pytest.raises(EngineError, match=r"Cannot record to .*day\.boxrec"),
    ):
        _ = engine.endpoint


def test_bad_messages_from_one_seat_harm_nobody_else(engine, instructor, connect):
    alice, bob = connect("alice", "ofp"), connect("bob", "ofp")
    resting = alice.do("order", by="alice", **BID)["subject"]
    for frames in [[b"[" * 60_000], [b"{", b"", b"}"], [b"x" * 20 * MAX_MESSAGE_BYTES]]:
        bob.socket.send_multipart(frames)
        eventually(lambda: bob.receive().get("fault") == "unreadable")
    assert "version 1, not 2" in connect().hello(engine.trainee_key, version=2)["reason"]
    assert "version 1, not 2" in connect().hello(None, version=2, role="new")["reason"]
    bob.socket.send(b"x" * 300 * MAX_MESSAGE_BYTES)  # ZeroMQ itself cuts this one off
    alice.do("cancel", by="alice", order=resting)


def test_after_a_sleep_the_market_goes_on_from_where_it_was(classroom):
    engine, teacher = classroom.start(crowd=True).engine, classroom.teacher
    do(teacher, SetClock(paused=False))
    began, before = monotonic(), teacher.request(Note("good night")).time
    os.kill(engine.pid, signal.SIGSTOP)
    try:
        sleep(nap := LONGEST_GAP + 0.5)
    finally:
        os.kill(engine.pid, signal.SIGCONT)
    after = teacher.request(Note("good morning")).time
    with Recording(engine.recording) as recording:
        assert after <= recording.end
    assert after - before < (monotonic() - began - nap + 0.5) * 1000


def test_a_client_that_slept_with_a_ping_unanswered_can_still_send(classroom, monkeypatch):
    monkeypatch.setattr(connection, "SILENCE_TOLERATED", 0.5)
    engine = classroom.start().engine
    alice = classroom.seat("alice", Role.OFP)
    os.kill(engine.pid, signal.SIGSTOP)
    try:
        until(lambda: not alice.connected, alice)
    finally:
        os.kill(engine.pid, signal.SIGCONT)
    monkeypatch.undo()
    monkeypatch.setattr(connection, "monotonic", lambda: monotonic() + 60)
    for _ in range(5):  # the seats are served in turn, so by then alice's answer has gone out
        do(classroom.teacher, SetClock(paused=True))
    assert order(alice, BUY, 1, 201)
