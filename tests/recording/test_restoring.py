"""An exchange brought back from its recording is the one that never stopped."""

import pytest
from msgspec import json

from engine.core import Core
from engine.host.exchange import Exchange
from engine.market import Market, saving
from engine.protocol.crowd import CrowdSettings, Preset
from engine.recording import Recorder, Recording, checkpoints, writer
from tests.support import random_commands, random_strategies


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
        assert recording.view_at(position).board == straight.view.board
        for entry in recording.entries(position):
            if entry.command:
                assert restored.apply(entry.time, entry.command).events == entry.events
            else:
                assert restored.advance(entry.time) == entry.events
