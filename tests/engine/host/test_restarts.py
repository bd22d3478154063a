"""Reviving, resuming and rewinding, on real processes."""

import os
import signal
import sqlite3
import zlib
from contextlib import closing, suppress
from random import Random
from threading import Timer

import pytest

from boxterm.client.connection import Disconnected
from boxterm.client.process import EngineError, EngineProcess
from engine.protocol.commands import Facilitate, PlaceOrder, Quote, Respond
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Role, Status, TimeInForce
from engine.protocol.wire import Rewind, StepClock
from engine.recording import Recording
from tests.support.classroom import LOOPBACK, blotter, do, order, refusal, until
from tests.support.engines import eventually
from tests.support.trading import XYZ


def entries(path):
    with Recording(path) as recording:
        return list(recording.entries())


@pytest.mark.parametrize(("seed", "listen"), [(1, ""), (2, LOOPBACK)])
def test_all_that_was_acknowledged_survives_a_kill_at_a_random_moment(classroom, seed, listen):
    dice = Random(seed)
    classroom.start(listen=listen)
    buyer, seller = classroom.seat("buyer", Role.OFP), classroom.seat("seller", Role.MM)
    resting, bought = order(seller, SELL, 100_000, 205), 0
    for _ in range(2):
        order(buyer, BUY, 1, 205)
        bought += 1
        Timer(dice.uniform(0, 0.1), os.kill, [classroom.engine.pid, signal.SIGKILL]).start()
        with suppress(Disconnected):
            while not buyer.request(PlaceOrder("buyer", XYZ, BUY, 1, 205)).rejection:
                bought += 1
        eventually(classroom.engine.last_words)
        told = list(blotter(buyer).fills)
        classroom.revive(buyer, seller)
        kept = blotter(buyer).tally.contracts
        assert kept in (bought, bought + 1)  # the last may have been stored and not acknowledged
        assert told[-100:] == [f for f in blotter(buyer).fills if f.trade <= told[-1].trade][-100:]
        assert blotter(seller).positions[XYZ].quantity == -kept
        assert blotter(seller).orders[resting].open == 100_000 - kept
        bought = kept


def test_a_crash_cancels_the_auction_and_nothing_typed_meanwhile_is_sent(classroom):
    classroom.start()
    ofp, maker = classroom.seat("ofp", Role.OFP), classroom.seat("mm", Role.MM)
    day = order(maker, BUY, 5, 195)
    order(maker, BUY, 5, 196, time_in_force=TimeInForce.SESSION)
    do(maker, Quote("mm", XYZ, Level(10, 190), Level(10, 220)))
    do(ofp, Facilitate("ofp", XYZ, BUY, 100, 205))
    response = do(maker, Respond("mm", 100, 204, instrument=XYZ))
    classroom.kill()
    until(lambda: not maker.connected, maker)
    with pytest.raises(Disconnected, match="Not sent"):
        maker.send(PlaceOrder("mm", XYZ, BUY, 77, 197))
    classroom.revive(ofp, maker)
    do(classroom.teacher, StepClock(2000))
    after = order(maker, BUY, 1, 194)
    assert list(blotter(maker).orders) == [day, after]
    assert not maker.view.board.auctions and not maker.view.board.tape
    for record in (blotter(maker).finished[response], *blotter(ofp).finished.values()):
        assert record.status is Status.CANCELLED and "restart" in record.reason.text


def test_a_kill_before_anyone_sits_down_keeps_the_seed_and_the_crowd():
    with EngineProcess(seed=7, crowd=True) as engine:
        _ = engine.endpoint
        os.kill(engine.pid, signal.SIGKILL)
        eventually(engine.last_words)
        with Recording(engine.recording) as recording:
            assert (recording.about["seed"], recording.about["crowd"]) == ("7", "on")


@pytest.mark.parametrize("crash", [False, True])
def test_resuming_brings_back_the_book_the_positions_and_the_time(classroom, tmp_path, crash):
    classroom.start(recording=(path := tmp_path / "day.boxrec"), crowd=False)
    maker = classroom.seat("mm", Role.MM)
    resting = order(maker, SELL, 30, 205)
    do(classroom.teacher, StepClock(5000))
    order(classroom.seat("ofp", Role.OFP), BUY, 10, 205)
    with (
        EngineProcess(recording=path, resume=True) as rival,
        pytest.raises(EngineError, match="still recording"),
    ):
        _ = rival.endpoint
    if crash:
        classroom.kill()
    classroom.close()

    classroom.start(recording=path, resume=True)
    assert classroom.engine.recording == path
    with pytest.raises(EngineError, match="kept for its owner"):
        classroom.seat("mm", Role.MM)
    maker = classroom.seat("mm", Role.MM, token=maker.token)
    assert maker.now >= 5000
    assert blotter(maker).positions[XYZ].quantity == -10
    assert blotter(maker).orders[resting].open == 20
    assert order(maker, SELL, 1, 209) != resting


def test_resuming_a_recording_with_other_results_keeps_them(classroom, tmp_path):
    classroom.start(recording=(path := tmp_path / "day.boxrec"))
    resting = order(classroom.seat("mm", Role.MM), SELL, 30, 205)
    order(classroom.seat("ofp", Role.OFP), BUY, 10, 206)
    classroom.close()
    with closing(sqlite3.connect(path)) as database, database:
        for first, block in database.execute("SELECT first, entries FROM journal").fetchall():
            if b'"fill"' in (text := zlib.decompress(block)):
                block = zlib.compress(text.replace(b'"price":205', b'"price":204'))
                database.execute("UPDATE journal SET entries = ? WHERE first = ?", (block, first))

    classroom.start(recording=path, resume=True)
    assert classroom.teacher.view.order(resting).open == 20
    assert classroom.teacher.view.order(resting).executions == {204: 10}
    assert classroom.engine.recording == path


def test_a_rewind_to_a_time_goes_on_in_a_new_recording(classroom):
    teacher = classroom.start().teacher
    maker, gone = classroom.seat("mm", Role.MM), classroom.seat("gone", Role.MM)
    early = order(maker, SELL, 30, 205)
    do(gone, Quote("gone", XYZ, Level(10, 190), None))
    then = teacher.request(StepClock(1000)).time
    do(teacher, StepClock(1000))
    gone.close()
    latecomer = classroom.seat("ofp", Role.OFP)
    order(latecomer, BUY, 10, 205)
    original, whole = teacher.recording, entries(teacher.recording)
    assert "goes back" in refusal(teacher, Rewind(then + 1001))
    assert "no auction" in refusal(teacher, Rewind())

    do(teacher, Rewind(then))
    assert (teacher.clock.time, teacher.clock.paused) == (then, True)
    assert teacher.view.order(early).open == 30
    assert not teacher.view.blotter("gone").orders  # nobody is there to stand behind its quote
    order(latecomer, BUY, 7, 205)
    assert teacher.recording != original and entries(original)[: len(whole)] == whole

    classroom.kill()
    classroom.revive(maker)
    assert blotter(maker).positions[XYZ].quantity == -7


def test_after_a_rewind_to_the_last_auction_the_others_repeat_it(classroom):
    classroom.start()
    you = classroom.seat("you", Role.MM, instructor=True)
    ofp, rival = classroom.seat("ofp", Role.OFP), classroom.seat("rival", Role.MM)
    do(ofp, Facilitate("ofp", XYZ, BUY, 100, 205))
    do(you, StepClock(300))
    do(rival, Respond("rival", 30, 203, instrument=XYZ))
    do(you, Respond("you", 5, 204, instrument=XYZ))
    do(you, StepClock(1000))
    for size in (20, 70):
        do(you, Rewind())
        assert not you.view.board.auctions and not blotter(you).fills
        do(you, StepClock())
        do(you, Respond("you", size, 204, instrument=XYZ))
        do(you, StepClock(1000))
        assert [(fill.quantity, fill.price) for fill in blotter(you).fills] == [(size, 204)]
        assert (30, 203) in [(trade.quantity, trade.price) for trade in you.view.board.tape]


def test_a_rewind_that_cannot_be_recorded_is_refused_and_play_goes_on(classroom, home, tmp_path):
    (home / "recordings").write_text("not a folder")
    classroom.start(recording=tmp_path / "day.boxrec")
    assert "Cannot record" in refusal(classroom.teacher, Rewind(0))
    order(classroom.seat("mm", Role.MM), SELL, 1, 205)
