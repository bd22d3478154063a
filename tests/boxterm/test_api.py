import pytest

from boxterm.client.api import (
    Disconnected,
    EngineError,
    Exchange,
    ExpectationFailed,
    LanguageError,
    Role,
    join,
    join_room,
)
from boxterm.client.joining import JoinCode
from boxterm.client.process import EngineProcess
from engine.protocol.commands import Respond
from engine.protocol.events import AuctionStarted, Filled
from tests.support.terminal import PATIENCE

SCENE = """
pause
participant ofp1 ofp
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
"""


@pytest.fixture
def exchange():
    with Exchange() as started:
        yield started


def first(seat, kind):
    return next(event for event in seat.events(PATIENCE) if isinstance(event, kind))


def test_a_bot_answers_a_broadcast_and_sees_only_its_own_fills(exchange):
    instructor, bot = exchange.instructor(), exchange.seat("bot", Role.MM)
    instructor.run(SCENE + "ofp1: facilitate buy 100 @ 2.05 as a")
    auction = first(bot, AuctionStarted)
    assert bot.request(Respond("bot", 30, 204, auction.id)).rejection is None
    instructor.run("wait 1s\nexpect fill a 30 @ 2.04 + 70 @ 2.05")
    fill = first(bot, Filled)
    assert (fill.owner, fill.quantity, fill.price) == ("bot", 30, 204)
    assert bot.blotter.positions[auction.instrument].quantity == -30
    assert not any(isinstance(event, Filled) for event in bot.events(0))


def test_what_goes_wrong_is_told(exchange):
    instructor = exchange.instructor()
    instructor.run(SCENE)
    with join(exchange.endpoint, exchange.key, "ann", Role.OFP) as seat:
        assert seat.run("buy 5 @ 1.90 as o\nexpect status o resting").rejection is None
        assert "instructor" in seat.run("phase halt").rejection.text
        with pytest.raises(ExpectationFailed, match="got resting"):
            seat.run("expect status o filled")
        with pytest.raises(LanguageError, match="finer than a cent"):
            seat.run("buy 5 @ 1.901")
        instructor.run("remove ann")
        with pytest.raises(Disconnected, match="removed"):
            list(seat.events(PATIENCE))
    with pytest.raises(EngineError, match="key"):
        join(exchange.endpoint, "wrong")


def test_waiting_on_a_running_clock_keeps_the_events(exchange):
    seat = exchange.instructor()
    seat.run(SCENE + "ofp1: facilitate buy 100 @ 2.05 as a\nspeed 10\nresume\nwait 1s")
    fills = [e.quantity for e in seat.events(0) if isinstance(e, Filled) and e.order == "a1"]
    assert sum(fills) == 100


def test_a_join_code_gives_a_seat():
    with EngineProcess(listen="tcp://127.0.0.1:*") as engine:
        code = JoinCode.of(engine.endpoint, "127.0.0.1", engine.trainee_key, instructor=False)
        with join_room(str(code), "Ann", Role.MM) as seat:
            assert seat.board.participants["ann"].role is Role.MM


def test_an_exchange_takes_a_path_as_text_and_no_impossible_speed(tmp_path):
    with Exchange(record=str(tmp_path / "day.boxrec")):
        assert (tmp_path / "day.boxrec").exists()
    with pytest.raises(EngineError, match="not 0"):
        Exchange(speed=0)
