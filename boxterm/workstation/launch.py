"""Runs the workstation, or the drills, in this terminal."""

import gc
import os
import sys
from codecs import getincrementaldecoder
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from threading import Thread
from time import sleep
from typing import TypeVar

from textual._xterm_parser import XTermParser
from textual.app import App
from textual.message import Message

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError, EngineProcess
from boxterm.config import keymap
from boxterm.config.preferences import Preferences
from boxterm.scenarios.scenario import Scenario
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.app import Workstation
from boxterm.workstation.modes.free_play import FreePlay
from boxterm.workstation.modes.mode import Mode
from engine.protocol.terms import Role

T = TypeVar("T")


def run_workstation(
    engine: EngineProcess,
    scenario: Scenario | None,
    bots: bool,
    preferences: Preferences,
    role: Role | None,
    lessons: Callable[[], Mode] | None = None,
    debrief: Callable[[Connection], None] | None = None,
) -> int:
    """Free play. Returns the exit code."""
    mode = FreePlay(engine, role, scenario, bots, lessons)
    code = run_mode(mode, preferences)
    if debrief and mode.connection:
        debrief(mode.connection)
    if cause := engine.last_words():
        raise EngineError(f"The engine stopped: {cause}")
    return code


def run_mode(mode: Mode, preferences: Preferences) -> int:
    """Closes the mode at the end, and returns the exit code."""
    with closing(mode):
        bindings = keymap.load(preferences.keymap, ACTIONS)
        app = Workstation(mode, bindings, preferences)
        if error := run_app(app):
            raise EngineError(error)
    return app.return_code or 0


def run_app(app: App[T]) -> T | None:
    """Gives it this terminal, until one of the two ends."""
    if not sys.stderr.isatty():
        sys.__stderr__ = sys.__stdout__  # type: ignore[misc]  # Textual paints there
    Thread(target=_end_with_the_terminal, args=[os.dup(0)], daemon=True).start()
    gc.freeze()  # a full collection of all that is loaded would hold a key up
    _survive_any_bytes()
    result = app.run()
    if app.return_code is None:  # it ended without being asked to, and has said why
        raise SystemExit(1)
    return result


def _survive_any_bytes() -> None:
    """Textual's reader ends the program at a byte that is not UTF-8, and at some sequences."""
    if sys.platform == "win32":
        return
    from textual.drivers import linux_driver

    class Parser(XTermParser):
        def feed(self, data: str) -> Iterator[Message]:
            try:
                yield from super().feed(data)
            except (ValueError, LookupError, ArithmeticError):
                XTermParser.__init__(self)  # the sequence is dropped, and reading starts afresh

    lenient = partial(getincrementaldecoder("utf-8"), "replace")
    vars(linux_driver).update(XTermParser=Parser, getincrementaldecoder=lambda _: lenient)


def _end_with_the_terminal(terminal: int) -> None:
    """Once its terminal has closed, Textual blocks for ever on output that nobody takes.

    There is no screen to restore, and the engine closes the recording when this process ends.
    """
    while os.isatty(terminal):
        sleep(0.25)
    os._exit(1)
