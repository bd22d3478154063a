"""The workstation that `benchmarks.latency` runs in a pty."""

import os
import sys
from types import SimpleNamespace
from typing import cast

from boxterm.client.process import EngineProcess
from boxterm.config.preferences import Preferences
from boxterm.workstation.launch import run_workstation
from engine.protocol.launch import Ready
from engine.protocol.terms import Role


def workstation() -> int:
    """On the benchmark's engine, where the benchmark has a seat of its own."""
    engine = SimpleNamespace(
        endpoint=os.environ["ENDPOINT"],
        instructor_key=os.environ["KEY"],
        last_words=lambda: None,
        ready=Ready(),
        gateway=None,
        revive=lambda *_: False,
    )
    return run_workstation(cast(EngineProcess, engine), None, False, Preferences(), Role.MM)


if __name__ == "__main__":
    sys.exit(workstation())
