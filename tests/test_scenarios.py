"""Every scenario file holds."""

import pytest

from boxterm.scenarios.scenario import Scenario
from tests.support.scenario_files import FILES
from tests.support.trading import failures


@pytest.mark.parametrize("path", FILES.values(), ids=FILES)
def test_scenario(path):
    scenario = Scenario.load(path)
    assert any(line.startswith("expect ") for line in scenario.lines), "it checks nothing"
    assert failures(scenario) == []
