"""Who can reach the engine at all."""

import contextlib
import stat
from pathlib import Path

import pytest
import zmq
from zmq.utils.monitor import recv_monitor_message

from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError, EngineProcess
from engine.protocol import curve
from engine.protocol.terms import BUY, Role
from engine.protocol.wire import WhoIsHere
from tests.support.classroom import LOOPBACK, blotter, order


def test_over_tcp_only_an_admitted_key_gets_through(classroom):
    engine = classroom.start(listen=LOOPBACK).engine
    address = engine.endpoint.partition("#")[0]
    assert address.startswith("tcp://127.0.0.1:")
    hello = {"type": "hello", "version": 1, "key": engine.trainee_key, "name": "eve", "role": "mm"}
    for endpoint, key in [
        (address, ""),
        (engine.endpoint, "not admitted"),
        (curve.with_key(address, curve.keypair("another engine")[0]), engine.trainee_key),
    ]:
        with zmq.Context.instance().socket(zmq.DEALER) as socket:
            socket.linger = 0
            handshake = socket.get_monitor_socket(
                zmq.EVENT_DISCONNECTED | zmq.EVENT_HANDSHAKE_SUCCEEDED
            )
            curve.connect(socket, endpoint, key)
            socket.sndtimeo = 0
            with contextlib.suppress(zmq.Again):
                socket.send_json(hello)
            assert recv_monitor_message(handshake)["event"] == zmq.EVENT_DISCONNECTED
            assert not socket.poll(0)
            socket.disable_monitor()
            handshake.close()
    alice = classroom.seat("alice", Role.OFP)
    assert order(alice, BUY, 1, 201) in blotter(alice).orders
    assert {each.name for each in classroom.teacher.request(WhoIsHere()).room} == {
        "alice",
        "instructor-1",
    }
    with pytest.raises(Disconnected, match="refuses this key"):
        Connection(engine.endpoint, "not admitted", patience=0.2)


def test_an_address_in_use_is_an_error_that_says_so(classroom):
    address = classroom.start(listen=LOOPBACK).engine.endpoint.partition("#")[0]
    with EngineProcess(listen=address) as second, pytest.raises(EngineError, match="in use"):
        _ = second.endpoint


def test_only_its_owner_can_open_a_local_sockets_folder(classroom):
    folder = Path(classroom.start().engine.endpoint.removeprefix("ipc://")).parent
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    classroom.close()
    assert not folder.exists()


def test_closing_removes_nothing_but_the_socket(home):
    (kept := home / "kept").write_text("precious")
    with EngineProcess(listen=f"ipc://{home}/s") as engine, contextlib.suppress(EngineError):
        _ = engine.endpoint  # the path may be too long for a socket
    assert kept.read_text() == "precious"
