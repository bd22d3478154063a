"""Each strategy scenario holds for sellers too, and on a book first listed the other way round.

In these files a price under a dollar is a net price, and every strategy's ratios add up to zero.
So reflecting the legs' prices around 2.00 changes only the sign of a net price.
"""

import re

import pytest

from boxterm.scenarios.scenario import Scenario
from engine.protocol.prices import dollars
from tests.engine.market.test_mirrored_scenarios import HALF, OPPOSITE
from tests.support.scenario_files import FILES
from tests.support.trading import failures

NO_MIRROR = {"missing-prices": "a missing bid is zero, but a missing offer is undefined"}
NAMES = sorted(path.stem for name, path in FILES.items() if name.startswith("strategies/"))
SIDE = re.compile(r"\b(buy|sell)\b|\.(bid|ask)\b")


def other_side(line):
    return SIDE.sub(lambda word: OPPOSITE[word[0]], line)


def reflected(price):
    cents = int(price[0].replace(".", ""))
    return dollars(-cents if abs(cents) < 1_00 else 4_00 - cents)


def mirrored(lines):
    for line in lines:
        if not line.startswith(("strategy", "set")):
            line = re.sub(f"{HALF} / {HALF}", r"\2 / \1", other_side(line))
            line = re.sub(r"-?\b\d+\.\d\d\b", reflected, line)
        yield line


def listed_in_reverse_first(lines):
    for line in lines:
        if line.startswith("strategy"):
            yield other_side(line.partition(" as ")[0])
        yield line


@pytest.mark.parametrize(
    ("name", "turn"),
    [(name, mirrored) for name in NAMES if name not in NO_MIRROR]
    + [(name, listed_in_reverse_first) for name in NAMES],
)
def test_turned(name, turn):
    lines = list(turn(Scenario.load(FILES[f"strategies/{name}.box"]).lines))
    assert failures(Scenario.of(f"{name}, {turn.__name__}", lines)) == []
