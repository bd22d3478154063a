"""Every command, mixed at random with the passing of time, keeps every invariant."""

from functools import cache
from typing import get_args

import pytest

from engine.market import Market
from engine.protocol.commands import Command
from engine.protocol.events import Traded
from engine.protocol.terms import Mechanism
from tests.engine.market.invariants import Audit, perform
from tests.support import random_commands, random_strategies
from tests.support.trading import only

SEEDS = range(38)
SINGLE_SERIES = range(30)  # the other seeds trade strategies too
STEPS = 400


@cache
def session(seed):
    """Each action with its rejection, and all the events."""
    audit = Audit()
    if seed in SINGLE_SERIES:
        scene, commands = random_commands.SCENE, random_commands.RandomCommands(seed, audit.market)
    else:
        scene = random_strategies.SCENE
        commands = random_strategies.RandomStrategies(seed, audit.market)
    done = []
    for number in range(STEPS):
        action = scene[number] if number < len(scene) else commands.next()
        try:
            done.append((action, audit.step(action)))
        except Exception as error:
            error.add_note(f"seed {seed}, step {number}: {action}")
            raise
    return done, audit.history


@pytest.mark.parametrize("seed", SEEDS)
def test_the_invariants_hold_and_the_same_inputs_give_the_same_events(seed):
    done, history = session(seed)
    market = Market()
    assert [event for action, _ in done for event in perform(market, action)[0]] == history


def test_every_command_is_accepted_and_every_mechanism_trades():
    done = [each for seed in SEEDS for each in session(seed)[0]]
    assert {type(action) for action, refused in done if not refused} == {int, *get_args(Command)}
    traded = {trade.mechanism for seed in SEEDS for trade in only(Traded, session(seed)[1])}
    assert traded >= set(Mechanism) - {Mechanism.DIRECTED}
