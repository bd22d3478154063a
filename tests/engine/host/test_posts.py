"""At the socket: a trainee is sent no answer before giving theirs, and nobody else's marks."""

import pytest
from msgspec import json

from boxterm.api import Seat
from boxterm.client.process import EngineError
from boxterm.training.exam.invigilator import Invigilator
from boxterm.training.exam.paper import paper
from engine.protocol import posts, wire
from engine.protocol.commands import ResetPositions
from engine.protocol.terms import BUY, Role
from tests.support.classroom import do, order, refusal, until


@pytest.fixture
def room(classroom):
    classroom.start()
    do(classroom.teacher, wire.SendPost("*", posts.ClassOpened()))
    return classroom


def overheard(seat):
    """Every message that reaches it from now on, snapshots too."""
    heard, apply = [], seat._apply
    seat._apply = lambda message: (heard.append(json.encode(message).decode()), apply(message))
    return heard


def test_the_rooms_question_has_no_allocation_until_it_is_shown(room):
    ann, bob = room.seat("ann", Role.MM), room.seat("bob", Role.MM)
    heard, teacher = overheard(ann), Seat(room.teacher)
    teacher.run(
        "participant ofp1 ofp\nofp1: facilitate buy 137 @ 2.05\nbob: respond 137 @ 2.05\nask"
    )
    Seat(bob).run("predict 71 66")
    room.kill()
    room.revive(ann, bob)
    # The OFP's 40% of 137, rounded up, is 55.
    assert '"type":"asked"' in "".join(heard)
    assert not any(word in "".join(heard) for word in ('"quantity":55', "OFP keeps", '"bob":66'))
    assert "Only the instructor" in refusal(ann, wire.Preview("a1"))
    teacher.run("show")
    until(lambda: '"quantity":55' in "".join(heard), ann)


def test_the_exam_is_set_and_marked_on_the_instructors_side(room):
    ann, bob, teacher = room.seat("ann", Role.MM), room.seat("bob", Role.OFP), room.teacher
    heard, by_bob, invigilator = overheard(ann), overheard(bob), Invigilator()
    Seat(teacher).run("assign exam")
    about = teacher.posts[-1].number

    def answer(number, text):
        do(ann, wire.SendPost("", posts.ExamAnswer(about, number, text)))
        do(teacher, wire.WhoIsHere())
        for reply in list(invigilator.replies(teacher.posts)):
            do(teacher, reply)
        do(ann, wire.SendPost("", posts.Tried(0, "", True)))
        return [p.content for p in ann.posts if p.to == "ann"][-1]

    assert answer(0, "").number == 1
    (seed,) = (p.content.seed for p in teacher.posts if isinstance(p.content, posts.ExamKey))
    assert "Not marked" in answer(1, "banana split").complaint
    for number, question in enumerate(paper(seed), 1):
        assert str(seed) not in "".join(heard) and '"right\\"' not in "".join(heard)
        assert answer(number + 1, "skip").number == number  # out of turn, so it does not count
        last = answer(number, question.solution if number > 1 else "skip")
        answer(number, "skip") if number < 20 else None  # nor does a second answer
    assert [each["right"] for each in json.decode(last.record)["questions"]] == [False] + [
        True
    ] * 19
    do(bob, wire.SendPost("", posts.Tried(about, "", True)))
    assert "exam-" not in "".join(by_bob)


def test_a_trainee_can_post_only_their_own_answers(room):
    ann = room.seat("ann", Role.MM)
    assert "instructor alone" in refusal(ann, wire.SendPost("*", posts.Predicted(1, {})))
    assert "Only the instructor" in refusal(ann, wire.SendPost("", posts.ExamMarked(1, 1, "{}")))
    with pytest.raises(EngineError, match="cannot be read"):
        ann.request(wire.SendPost("", posts.Tried(1, "\x1b[2J", True)))


def test_a_result_stays_as_it_was_when_its_owner_left(room):
    ann, teacher = room.seat("ann", Role.MM), Seat(room.teacher)
    order(ann, BUY, 10, 205)
    teacher.run("participant mm1 mm\nmm1: sell 10 @ 2.05")
    ann.close()
    until(
        lambda: (
            not any(s.name == "ann" and s.connected for s in teacher.request(wire.WhoIsHere()).room)
        )
    )
    teacher.run("away 100 @ 3.00 / 100 @ 3.10")
    assert [s.score.profit for s in teacher.request(wire.WhoIsHere()).room if s.name == "ann"] == [
        0
    ]


def test_a_client_of_the_first_release_gets_a_snapshot_for_an_event_that_it_lacks(
    room, monkeypatch
):
    monkeypatch.setattr(wire, "REVISION", 0)
    old = room.seat("ann", Role.MM)
    heard = overheard(old)
    do(room.teacher, ResetPositions())
    until(lambda: old.snapshots == 2, old)
    assert "positions-reset" not in "".join(heard)


def test_a_long_event_is_packed_only_for_a_client_that_can_unpack_it(room, monkeypatch):
    new = room.seat("ann", Role.MM)
    monkeypatch.setattr(wire, "REVISION", 1)
    old = room.seat("bob", Role.MM)
    heard = {seat: overheard(seat) for seat in (new, old)}
    responses = "ann: respond 1 @ 2.05\n" * 40
    Seat(room.teacher).run(f"participant o ofp\no: facilitate buy 50 @ 2.05\n{responses}step 1s")
    until(lambda: new.view.explained and old.view.explained, new, old)
    assert ['"type":"packed"' in "".join(each) for each in heard.values()] == [True, False]
    assert new.view.explained == old.view.explained
    assert len(new.view.explained[0].explanation.picture.interest) == 40
