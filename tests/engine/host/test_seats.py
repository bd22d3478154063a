"""What a seat is sent and what it may do, checked at the socket."""

import json
import os
import signal

import pytest

from boxterm.client.joining import JoinCode, take_seat
from engine.protocol.commands import PlaceOrder
from engine.protocol.limits import MAX_MESSAGE_BYTES
from engine.protocol.terms import Role
from engine.recording import Recording
from tests.support.classroom import LOOPBACK
from tests.support.engines import eventually

CALL = "XYZ270115C00050000"
BID = {"instrument": CALL, "side": "buy", "quantity": 10, "price": 201}
BLOCK = {"instrument": CALL, "side": "buy", "quantity": 500, "price": 205}


def leaves(value):
    if isinstance(value, dict):
        value = [*value, *value.values()]
    return [leaf for each in value for leaf in leaves(each)] if isinstance(value, list) else [value]


@pytest.mark.parametrize(("start", "terms"), [("facilitate", {}), ("solicit", {"contra": "ofp2"})])
def test_no_other_seat_receives_a_response_while_the_auction_runs(
    instructor, connect, start, terms
):
    initiator, contra, responder = (
        connect("ofp1", "ofp"),
        connect("ofp2", "ofp"),
        connect("mm1", "mm"),
    )
    others = [initiator, contra, connect("mm2", "mm"), connect("")]
    initiator.do("notify", by="ofp1")
    instructor.do(start, by="ofp1", **BLOCK, **terms)
    for seat in others:
        seat.catch_up()
        assert len(seat.events("auction-started")) == 1
        seat.messages.clear()

    response = {"by": "mm1", "instrument": CALL, "quantity": 437}
    responder.do("respond", **response, price=204)
    responder.do("pull", by="mm1", instrument=CALL)
    responder.do("respond", **response, price=204)
    order = responder.do("respond", **response, price=203, replace=True)["subject"]
    secrets = {order, 437, 203}
    assert secrets <= set(leaves(responder.events()))

    for seat in others:
        seat.catch_up()
        assert len(seat.messages) == 1  # the reply: not even an empty update gives it away
        assert seat.events() == []
    latecomer = connect("mm3", "mm")
    view = latecomer.messages[0]["view"]
    assert len(view["board"]["auctions"]) == 1
    assert not secrets & set(leaves(view))

    instructor.do("step", duration=1000)
    latecomer.catch_up()
    assert secrets <= set(leaves(latecomer.events("explained")))


def test_a_trainee_cannot_act_as_another(instructor, connect):
    alice, bob = connect("alice", "ofp"), connect("bob", "ofp")
    order = alice.do("order", by="alice", **BID)["subject"]
    assert bob.ask("order", by="alice", **BID)["rejection"]
    assert bob.ask("cancel", by="alice", order=order)["rejection"]
    assert bob.ask("cancel", by="bob", order=order)["rejection"]
    assert bob.ask("amend", by="bob", order=order, quantity=1)["rejection"]
    assert connect("").ask("order", by="", **BID)["rejection"]
    alice.catch_up()
    assert [event["order"] for event in alice.events("accepted")] == [order]
    assert alice.events("changed") == []


def test_a_trainee_cannot_set_the_scene_or_the_clock(instructor, connect):
    trainee = connect("bob", "mm")
    for type, fields in [
        ("clock", {"paused": False}),
        ("step", {}),
        ("hold", {"duration": 0}),
        ("crowd", {"on": True}),
        ("note", {"text": "hello"}),
        ("disconnect", {"name": "bob"}),
        ("away", {"instrument": CALL, "bid": None, "ask": None}),
    ]:
        assert "Only the instructor" in trainee.ask(type, **fields)["rejection"]["text"]


def test_a_seat_is_refused_with_the_cause(engine, connect):
    connect("alice", "ofp")
    key = engine.trainee_key
    assert "key" in connect().hello("wrong", "bob", "mm")["reason"]
    assert "already seated" in connect().hello(key, "ALICE", "ofp")["reason"]
    assert "instructor" in connect().hello(key, "bob", "mm", reveal=True)["reason"]
    assert "version" in connect().hello(key, "bob", "mm", version=99)["reason"]


def test_a_trainee_cannot_change_seats(engine, connect):
    reply = connect("alice", "ofp").hello(engine.trainee_key, "bob", "mm")
    assert "already has a seat" in reply["reason"]


def test_a_trainee_cannot_take_over_a_simulated_participant(engine, instructor, connect):
    instructor.do("participant", name="mm1", role="mm")
    assert connect().hello(engine.trainee_key, "mm1", "mm")["type"] == "refused"


def test_a_trainee_who_left_can_sit_down_again(engine, instructor, connect):
    alice = connect("alice", "ofp")
    alice.socket.send_json({"type": "goodbye"})
    alice.socket.send_json({"type": "ping"})
    eventually(lambda: "no seat" in alice.receive().get("reason", ""))
    assert "kept for its owner" in connect().hello(engine.trainee_key, "alice", "ofp")["reason"]
    token = alice.messages[0]["token"]
    assert connect().hello(engine.trainee_key, "alice", "ofp", token=token)["type"] == "snapshot"


def test_a_trainee_whose_connection_dropped_can_sit_down_again(engine, instructor, connect):
    alice = connect("alice", "ofp")
    alice.socket.close()
    token = alice.messages[0]["token"]
    assert connect().hello(engine.trainee_key, "alice", "ofp", token=token)["type"] == "snapshot"


def test_malformed_messages_are_refused_and_change_nothing(instructor, connect):
    def request(**changes):
        body = {"type": "order", "by": "alice", **BID, **changes}
        return json.dumps({"type": "request", "id": 99, "body": body}).encode()

    stranger, alice = connect(), connect("alice", "ofp")
    stranger.socket.send(request())
    assert "no seat" in stranger.receive()["reason"]
    for message, cause in [
        (b"", "cannot be read"),
        (b"\xff\xfe", "cannot be read"),
        (b"[]", "cannot be read"),
        (request()[:-5], "cannot be read"),
        (b'{"type": "dance"}', "dance"),
        (request(price=2.01), "price"),
        (request(side="both"), "side"),
        (request(colour="red"), "colour"),
        (b" " * (MAX_MESSAGE_BYTES + 1), "at most"),
    ]:
        alice.socket.send(message)
        assert cause in alice.receive()["reason"]
    alice.messages.clear()
    for changes in [{"quantity": 0}, {"quantity": 10**30}, {"price": -5}, {"instrument": "?"}]:
        assert alice.ask("order", by="alice", **BID | changes)["rejection"]
    assert alice.events("accepted") == []
    alice.do("order", by="alice", **BID)


def test_a_command_is_recorded_by_the_time_it_is_acknowledged(engine, instructor, connect):
    def recorded():
        commands = (entry.command for entry in Recording(engine.recording).entries())
        return [each.quantity for each in commands if isinstance(each, PlaceOrder)]

    alice = connect("alice", "ofp")
    for quantity in range(1, 21):
        alice.do("order", by="alice", **BID | {"quantity": quantity})
        assert recorded()[-1] == quantity
    alice.do("order", by="alice", **BID | {"quantity": 21})
    os.kill(engine.pid, signal.SIGKILL)
    eventually(engine.last_words)
    assert recorded() == list(range(1, 22))


def test_a_stream_is_numbered_without_gaps(instructor, connect):
    alice = connect("alice", "ofp")
    ids = [alice.send("order", by="alice", **BID) for _ in range(200)]
    alice.reply_to(ids[-1])
    assert [each["number"] for each in alice.messages] == list(range(1, len(alice.messages) + 1))
    assert [reply["id"] for each in alice.messages for reply in each["replies"]] == ids


def test_an_observers_window_does_not_keep_a_seat_from_its_owner(classroom):
    engine = classroom.start(listen=LOOPBACK).engine
    code = JoinCode.of(engine.endpoint, "127.0.0.1", engine.trainee_key, False)
    with take_seat(code, "ann", Role.MM):
        pass
    with take_seat(code, "ann", None), take_seat(code, "ann", Role.MM) as again:
        assert again.connected
