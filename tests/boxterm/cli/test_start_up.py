"""What a front end loads before it opens."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize("module", ["boxterm.workstation.launch", "boxterm.cli.shell"])
def test_a_front_end_starts_without_the_market_or_the_recorder(module):
    code = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert module in loaded and not {"engine.market", "engine.recording"} & set(loaded.split())
