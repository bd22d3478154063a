"""Strategies by their usual names, typed and shown."""

import pytest

from boxterm.files.textfiles import FileError
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario
from tests.support.trading import failures

CHAIN = [
    f"series XYZ 2027-{day} {strike} {right} as {month}{strike}{right[0]}"
    for month, day in (("jan", "01-15"), ("feb", "02-19"))
    for strike in (45, 50, 55, 65)
    for right in ("call", "put")
]


def listed(*lines):
    sandbox = Sandbox()
    assert not failures(Scenario.of("names", [*CHAIN, *lines]), Player(sandbox))
    return [each.name for each in sandbox.market.state.listings.values() if each.is_strategy]


@pytest.mark.parametrize(
    ("shorthand", "legs", "name"),
    [
        ("vertical XYZ Jan 50/55 C", "buy 1 jan50c sell 1 jan55c", "Jan 50/55 C vertical"),
        ("VERTICAL xyz jan 55/50 puts", "sell 1 jan50p buy 1 jan55p", "Jan 55/50 P vertical"),
        ("straddle XYZ Feb 50", "buy 1 feb50c buy 1 feb50p", "Feb 50 straddle"),
        ("strangle Jan 45/55", "buy 1 jan45p buy 1 jan55c", "Jan 45/55 strangle"),
        ("calendar XYZ Jan/Feb 50 C", "sell 1 jan50c buy 1 feb50c", "Jan/Feb 50 C calendar"),
        ("calendar Feb/Jan 50 P", "buy 1 jan50p sell 1 feb50p", "Jan/Feb 50 P short calendar"),
        (
            "butterfly Jan 45/50/55 C",
            "buy 1 jan45c sell 2 jan50c buy 1 jan55c",
            "Jan 45/50/55 C butterfly",
        ),
    ],
)
def test_a_shorthand_is_the_same_strategy_as_its_legs(shorthand, legs, name):
    lines = f"strategy {shorthand}", "expect accepted", f"strategy {legs}", "expect accepted"
    assert listed(*lines) == [f"XYZ {name}"]


@pytest.mark.parametrize(
    ("legs", "name"),
    [
        ("sell 1 jan50c sell 1 jan50p", "Jan 50 short straddle"),
        ("sell 1 jan45c buy 2 jan50c sell 1 jan55c", "Jan 45/50/55 C short butterfly"),
        ("buy 1 jan45c sell 2 jan50c buy 1 jan65c", "+1 Jan 45 C -2 Jan 50 C +1 Jan 65 C"),
        ("buy 1 jan45c buy 1 jan55p", "+1 Jan 45 C +1 Jan 55 P"),
        ("buy 1 jan50c sell 1 jan50p", "+1 Jan 50 C -1 Jan 50 P"),
        ("sell 1 jan50c buy 1 feb55c", "-1 Jan 50 C +1 Feb 55 C"),
    ],
)
def test_only_the_real_thing_gets_the_name(legs, name):
    assert listed(f"strategy {legs}") == [f"XYZ {name}"]


@pytest.mark.parametrize("shorthand", ["vertical XYZ Jan 50 C", "calendar XYZ Jan 50 C"])
def test_a_mistake_is_shown_the_form(shorthand):
    with pytest.raises(FileError, match="Try: strategy") as caught:
        listed(f"strategy {shorthand}")
    assert shorthand.split()[0] in str(caught.value)
