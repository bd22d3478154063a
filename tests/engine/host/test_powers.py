"""What the engine keeps from a trainee, whatever the client asks."""

from typing import get_args

import pytest
from msgspec import json, structs

from boxterm.client.process import EngineError
from engine.protocol import commands as c
from engine.protocol import posts, wire
from engine.protocol.settings import Setting
from engine.protocol.terms import BUY, SELL, Luld, Phase, Role
from tests.support.classroom import blotter, do, order, refusal, until
from tests.support.trading import SERIES, XYZ

POWERS = [
    wire.Undo(0),
    wire.Redo(),
    wire.SendPost("*", posts.Assigned("exam")),
    wire.StartRound(1000, 1),
    wire.EndRound(),
    wire.Preview("a1"),
    c.ResetPositions(),
    c.AddParticipant("puppet", Role.MM),
    c.ListSeries(SERIES),
    c.SetAway(XYZ, None, None),
    c.SetStock("XYZ", 100, 30),
    c.SetDate(SERIES.expiry),
    c.SetPhase(Phase.HALT),
    c.SetLuld(Luld.NORMAL, XYZ),
    c.SetSetting(Setting.UPIP, 1),
    c.Disconnect("alice"),
    c.Restart(),
    c.Note("hello"),
    wire.SetClock(paused=False),
    wire.StepClock(),
    wire.HoldClock(0),
    wire.SetCrowd(True),
    wire.Reveal(True),
    wire.Rewind(0),
    wire.RemoveSeat("alice"),
    wire.WhoIsHere(),
]


def test_a_trainee_has_none_of_the_instructors_powers(classroom):
    allowed = c.TradingCommand, c.ListStrategy, wire.Forecast, wire.FindContra, wire.Watch
    others = {kind for kind in get_args(wire.Body) if not issubclass(kind, allowed)}
    assert others == {type(power) for power in POWERS}
    classroom.start()
    for seat in (classroom.seat("bob", Role.MM), classroom.seat()):
        assert {refusal(seat, power) for power in POWERS} == {"Only the instructor can do that."}
        assert (seat.instructor, seat.reveal, seat.recording) == (False, False, None)


def test_a_trainee_cannot_make_another_person_the_contra(classroom):
    classroom.start()
    alice, bob = classroom.seat("alice", Role.OFP), classroom.seat("bob", Role.OFP)
    do(classroom.teacher, c.AddParticipant("robot", Role.OFP))
    do(bob, c.Notify("bob"))
    for kind in (c.Facilitate, c.Solicit):
        assert "commit alice" in refusal(bob, kind("bob", XYZ, BUY, 500, 205, "alice"))
    do(bob, c.Solicit("bob", XYZ, BUY, 500, 205, "robot"))
    until(lambda: alice.view.board.auctions, alice)
    assert not blotter(alice).orders


def test_a_trainee_cannot_say_that_another_person_solicited_an_order(classroom):
    classroom.start().seat("alice", Role.OFP)
    bob = classroom.seat("bob", Role.OFP)
    do(classroom.teacher, c.AddParticipant("robot", Role.OFP))
    framing = c.PlaceOrder("bob", XYZ, BUY, 1, 201, solicited_by="alice")
    for body in (framing, wire.Forecast(framing)):
        assert "that alice solicited" in refusal(bob, body)
    for name in ("bob", "robot"):
        order(bob, BUY, 1, 201, solicited_by=name)
    do(classroom.teacher, framing)


def test_every_way_for_a_trainee_to_name_someone_is_known():
    """A new field must be thought about: what could a trainee do to a person by naming them?"""
    texts = {
        field.name
        for kind in get_args(wire.Body)
        if issubclass(kind, c.TradingCommand | wire.FindContra)
        for field in structs.fields(kind)
        if field.type in (str, str | None)
    }
    guarded, told_at_once = {"by", "contra", "solicited_by"}, {"directed_to", "name"}
    assert texts - {"instrument", "root", "order", "auction", "ticket"} == guarded | told_at_once


def test_no_question_or_rejection_depends_on_a_hidden_response(classroom):
    classroom.start()
    ofp, maker = classroom.seat("ofp", Role.OFP), classroom.seat("mm", Role.MM)
    do(ofp, c.Facilitate("ofp", XYZ, BUY, 500, 205))
    hidden = do(maker, c.Respond("mm", 437, 203, instrument=XYZ))

    def answers():
        buy = c.PlaceOrder("ofp", XYZ, BUY, 437, 204)
        again = c.Facilitate("ofp", XYZ, BUY, 500, 205)
        replies = [
            ofp.request(body)
            for body in (
                wire.Forecast(buy),
                wire.Forecast(again),
                wire.Forecast(c.PlaceOrder("mm", XYZ, SELL, 1, 205)),
                wire.FindContra(XYZ, BUY, 500, 203),
                again,
                c.Cancel("ofp", hidden),
                c.Cancel("mm", hidden),
                c.Amend("ofp", hidden, 1),
                c.Tell("ofp", "mm", hidden),
                c.Pull("ofp", instrument=XYZ),
                c.Respond("ofp", 501, 206, instrument=XYZ),
            )
        ]
        told = [(reply.subject, reply.rejection, reply.text) for reply in replies]
        return told, json.encode(ofp.view), json.encode(classroom.seat().view)

    with_it = answers()
    do(maker, c.Cancel("mm", hidden))
    assert answers() == with_it


def test_a_seat_cannot_be_taken_over(classroom):
    classroom.start()
    alice, bob = classroom.seat("alice", Role.OFP), classroom.seat("bob", Role.OFP)
    for name, token, cause in [
        ("alice", "", "already seated"),
        ("Alice", bob.token, "already seated"),
        ("instructor-1", "", "already seated"),
        ("falcon", "", "simulated"),  # even before the crowd has come
    ]:
        with pytest.raises(EngineError, match=cause):
            classroom.seat(name, Role.OFP, token=token)
    order(alice, BUY, 1, 201)
    classroom.seat("observer-2", Role.OFP)
    classroom.seat()
    room = classroom.teacher.request(wire.WhoIsHere()).room
    assert len(room) == 5
    assert [each.name for each in room if each.instructor] == ["instructor-1"]


def test_a_removed_seat_is_told_and_its_name_is_free_even_after_a_crash(classroom):
    teacher = classroom.start().teacher
    alice = classroom.seat("alice", Role.OFP)
    resting = order(alice, BUY, 1, 201)
    assert "Nobody" in refusal(teacher, wire.RemoveSeat("carol"))
    assert "your own" in refusal(teacher, wire.RemoveSeat("instructor-1"))
    do(teacher, wire.RemoveSeat("alice"))
    until(lambda: not alice.connected, alice)
    assert "removed" in alice.dismissal
    framing = c.PlaceOrder("bob", XYZ, BUY, 1, 201, solicited_by="alice")
    assert "that alice solicited" in refusal(classroom.seat("bob", Role.OFP), framing)
    classroom.kill()
    classroom.revive()
    assert resting in blotter(classroom.seat("alice", Role.OFP)).orders
