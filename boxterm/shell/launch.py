"""Runs the shell: on a connection that is ready, or on an engine of its own."""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack, closing

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.scope import USER, LiveScope
from boxterm.scenarios.background import BackgroundScenario
from boxterm.scenarios.scenario import FAILED, PASSED, Scenario
from boxterm.session import clock
from boxterm.shell import piped
from boxterm.shell.console import Console
from boxterm.variations.variations import Variations
from engine.protocol.terms import Role

# Taking a seat takes a varying time. From a fixed moment, a seed gives the same results.
FIRST_LINE_AMONG_BOTS = 1000


def is_interactive() -> bool:
    return os.isatty(0) and sys.stdout.isatty()


def run_shell(
    connection: Connection,
    engine: EngineProcess | None = None,
    plain: bool = False,
    scenario: BackgroundScenario | None = None,
) -> int:
    """Returns the exit code. The clock is left alone, since other people may be on it.

    Raises EngineError if the seat ends, and FileError if piped input is not text.
    """
    if not is_interactive():
        console = Console(connection, piped.say, engine)
        with closing(console.session):
            return piped.run_piped(console)
    from boxterm.shell.prompt import Prompt  # piped input has no use for prompt-toolkit

    prompt = Prompt(connection, engine, plain)
    who = f"{connection.name}, {connection.role.noun}" if connection.role else "an observer"
    prompt.say(f"You are connected as {who}. Type help, or quit.")
    if connection.role:
        prompt.say("To answer a broadcast, press 1 (its price), 2 (a cent better) or 3; 0 pulls.")
    with closing(prompt.session):
        if scenario:
            prompt.session.adopt(scenario)
            scenario.start()
        prompt.run()
    return PASSED


def run_alone(
    engine: EngineProcess,
    role: Role | None,
    scenario: Scenario | None,
    bots: bool,
    plain: bool,
    debrief: Callable[[Connection], None],
) -> int:
    """With the instructor's powers. Without a role, each line says who acts, as in a file."""
    endpoint, key, playing = engine.endpoint, engine.instructor_key, None
    with ExitStack() as stack:
        if scenario:
            say = None if is_interactive() else piped.say
            playing = BackgroundScenario(scenario, endpoint, key, bots, say)
            stack.callback(playing.stop)
        seat = Connection(endpoint, key, USER if role else "", role, reveal=True)
        stack.enter_context(seat)
        if not is_interactive():
            return _run_piped(Console(seat, piped.say, engine, piped=True), playing, bots)
        code = run_shell(seat, engine, plain, playing)
        debrief(seat)
        return code


def run_lab(seat: Connection, engine: EngineProcess, script: LiveScope, made: Variations) -> int:
    """With everything revealed, after the file that set the scene."""
    prompt = None
    if is_interactive():
        from boxterm.shell.prompt import Prompt

        prompt = Prompt(seat, engine, plain=False)
    console = prompt.console if prompt else Console(seat, piped.say, engine, piped=True)
    with closing(console.session):
        console.session.visibility.hides = False
        console.session.visibility.names.update(seat.view.board.participants)
        console.session.carry_on_from(script, made)
        if prompt is None:
            return _run_piped(console, None, bots=False)
        prompt.say("The clock is paused. Act as anyone, as in: mm1: respond 30 @ 2.04")
        prompt.run()
    return PASSED


def _run_piped(console: Console, scenario: BackgroundScenario | None, bots: bool) -> int:
    session = console.session
    session.finish()
    if scenario:
        session.adopt(scenario)
    lead_in = FIRST_LINE_AMONG_BOTS - session.connection.now if bots and not scenario else 0
    session.requests.start(clock.wait(session, max(0, lead_in)))
    session.finish()
    code = piped.run_piped(console)
    if scenario:
        scenario.tell_what_is_left()
    return max(code, FAILED) if scenario and scenario.failures else code
