"""The quick way in and the full one cannot be told apart."""

from unittest.mock import Mock

import pytest

from engine.market import Market, entry, market
from engine.protocol.commands import PlaceOrder
from tests.support import random_commands, random_strategies
from tests.support.invariants import perform

STEPS = 600


class MostlyOrders(random_commands.RandomCommands):
    weights = random_commands.WEIGHTS | {"order": 120, "away": 3}


def play(scene, source, seed):
    played = Market()
    commands, actions, results = source(seed, played), [], []
    for number in range(STEPS):
        actions.append(scene[number] if number < len(scene) else commands.next())
        results.append(perform(played, actions[-1]))
    return actions, results


@pytest.mark.parametrize(
    ("scene", "source"),
    [
        (random_commands.SCENE, MostlyOrders),
        (random_commands.SCENE, random_commands.RandomCommands),
        (random_strategies.SCENE, random_strategies.RandomStrategies),
    ],
)
def test_the_shortcut_gives_the_events_that_the_full_way_does(scene, source, monkeypatch):
    monkeypatch.setattr(entry, "place", Mock(wraps=entry.place))
    sessions = [play(scene, source, seed) for seed in range(12)]
    orders = sum(isinstance(each, PlaceOrder) for actions, _ in sessions for each in actions)
    assert 0 < entry.place.call_count < orders, "both ways are taken"

    monkeypatch.setitem(market._HANDLERS, PlaceOrder, entry.place)
    for actions, results in sessions:
        full = Market()
        assert [perform(full, action) for action in actions] == results
