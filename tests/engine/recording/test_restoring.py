"""An exchange brought back from its recording is the one that never stopped."""

import zlib

import pytest
from msgspec import json

from engine.core import Core
from engine.host.exchange import Exchange
from engine.market import Market, saving
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.events import Filled, OrderAccepted, OrderChanged
from engine.protocol.terms import BUY, Account, Kind, Status
from engine.recording import Recorder, Recording, checkpoints, writer
from engine.view import Blotter, SeatView
from tests.support import random_commands, random_strategies
from tests.support.trading import XYZ


def copy_of(market):
    copy = Market()
    saved = json.decode(json.encode(saving.save(market.state)), type=saving.SavedState)
    copy.state = saving.restore(saved)
    return copy


def step(market, command):
    if isinstance(command, int):
        return market.advance(market.now + command), sorted(market.feed(), key=str)
    return market.apply(market.now, command), sorted(market.feed(), key=str)


@pytest.mark.parametrize("seed", range(6))
def test_a_restored_market_answers_every_command_as_the_original_does(seed):
    original, copy = Market(), None
    kit = random_commands if seed % 2 else random_strategies
    for command in kit.SCENE:
        step(original, command)
    commands = (kit.RandomCommands if seed % 2 else kit.RandomStrategies)(seed, original)
    for number in range(400):
        if number % 20 == 0:
            original.feed()
            copy = copy_of(original)
        command = commands.next()
        assert step(copy, command) == step(original, command), (number, command)


@pytest.mark.parametrize("preset", [Preset.BUSY, Preset.VOLATILE])
def test_any_position_of_a_crowd_run_is_restored_from_its_checkpoint(tmp_path, monkeypatch, preset):
    monkeypatch.setattr(writer, "ENTRIES_BETWEEN_CHECKPOINTS", 500)
    exchange, recorder = Exchange(3, CrowdSettings(preset)), Recorder(tmp_path / "day.boxrec")
    exchange.set_crowd(True)
    for second in range(1, 61):
        exchange.run_until(second * 1000)
        recorder.waiting += exchange.take_journal()
        recorder.commit(exchange.core)
    recorder.close()
    with Recording(recorder.path) as recording:
        assert recording.rows("SELECT count(*) FROM checkpoints")[0][0] >= 1
        position, straight = len(recording) - 100, Core()
        for entry in recording.entries(0, position):
            straight.apply(entry.time, entry.command) if entry.command else straight.advance(
                entry.time
            )
        restored, parting = checkpoints.restore(recording, position)
        assert parting is None
        assert saving.save(restored.market.state) == saving.save(straight.market.state)
        assert recording.view_at(position) == restored.view == straight.view
        for entry in recording.entries(position):
            if entry.command:
                assert restored.apply(entry.time, entry.command).events == entry.events
            else:
                assert restored.advance(entry.time) == entry.events


@pytest.mark.parametrize("seed", range(4))
def test_a_capture_is_of_its_own_moment_however_late_it_is_encoded(seed):
    core, captures = Core(), []
    for command in random_commands.SCENE:
        core.apply(0, command)
    commands = random_commands.RandomCommands(seed, core.market)
    for number in range(600):
        command = commands.next()
        core.advance(core.now + command) if isinstance(command, int) else core.apply(
            core.now, command
        )
        if number % 10 == 0:
            captures.append((checkpoints.Capture(core), json.encode(core.view)))
    for capture, then in captures:
        view = zlib.decompress(capture.compressed()[0])
        assert json.decode(view, type=SeatView) == json.decode(then, type=SeatView)


def test_a_fill_for_a_finished_order_leaves_its_earlier_record_as_it_was():
    blotter, terms = Blotter(), (XYZ, BUY, 10, 200, Account.MARKET_MAKER)
    blotter.apply(OrderAccepted(0, "mm1", "q1.bid", Kind.QUOTE, *terms, Status.RESTING))
    blotter.apply(OrderChanged(1, "mm1", "q1.bid", Status.CANCELLED, 10, 200))
    earlier = blotter.finished["q1.bid"]
    blotter.apply(Filled(2, "mm1", "q1.bid", 1, *terms, None))
    assert (earlier.executions, blotter.finished["q1.bid"].executions) == ({}, {200: 10})
