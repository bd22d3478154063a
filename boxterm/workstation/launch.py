"""Runs the workstation on an engine that is already starting."""

import sys

from boxterm.client.process import EngineError, EngineProcess
from boxterm.language.scenario import Scenario
from boxterm.workstation import keymap
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.app import Workstation
from boxterm.workstation.session import Session
from engine.protocol.terms import Role


def run_workstation(
    engine: EngineProcess, scenario: Scenario | None, bots: bool, keys: str, role: Role | None
) -> int:
    """Returns the exit code."""
    if not sys.stderr.isatty():
        sys.__stderr__ = sys.__stdout__  # type: ignore[misc]  # Textual paints there
    bindings = keymap.load(keys, ACTIONS)
    with Session(engine, scenario, bots) as session:
        app = Workstation(session, bindings, role)
        if error := app.run():
            raise EngineError(error)
    return app.return_code or 0
