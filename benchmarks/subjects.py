"""The programs that `benchmarks.latency` runs in a pty."""

import os
import sys
from types import SimpleNamespace
from typing import cast

from textual.app import App, ComposeResult
from textual.widgets import Static

from boxterm.client.process import EngineProcess
from boxterm.config.preferences import Preferences
from boxterm.workstation.launch import run_workstation
from engine.protocol.launch import Ready
from engine.protocol.terms import Role


class Empty(App[None]):
    """The least that Textual can do for a key."""

    presses = 0

    def compose(self) -> ComposeResult:
        yield Static("0 presses")

    def on_key(self) -> None:
        self.presses += 1
        self.query_one(Static).update(f"{self.presses} presses")


def workstation() -> int:
    """On the benchmark's engine, where the benchmark has a seat of its own."""
    engine = SimpleNamespace(
        endpoint=os.environ["ENDPOINT"],
        instructor_key=os.environ["KEY"],
        last_words=lambda: None,
        ready=Ready(),
        revive=lambda *_: False,
    )
    return run_workstation(cast(EngineProcess, engine), None, False, Preferences(), Role.MM)


if __name__ == "__main__":
    sys.exit(workstation() if sys.argv[1] == "workstation" else Empty().run())
