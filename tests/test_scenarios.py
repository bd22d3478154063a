"""Every scenario file holds."""

from pathlib import Path

import pytest

from boxterm.language.scenario import Scenario
from tests.support.trading import failures

ROOT = Path(__file__).parent / "scenarios"


@pytest.mark.parametrize(
    "path", sorted(ROOT.rglob("*.box")), ids=lambda path: path.relative_to(ROOT).as_posix()
)
def test_scenario(path):
    scenario = Scenario.load(path)
    assert any(line.startswith("expect ") for line in scenario.lines), "it checks nothing"
    assert failures(scenario) == []
