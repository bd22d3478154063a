"""Runs the shell: on a connection that is ready, or on an engine of its own."""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack, closing

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.live import Performance
from boxterm.language.podium import Podium
from boxterm.language.scenario import FAILED, PASSED, Scenario
from boxterm.language.scope import USER
from boxterm.shell import piped
from boxterm.shell.seat import Seat
from boxterm.shell.stages import Backdrop, RunningStage, SteppedStage
from engine.protocol.terms import Role
from engine.protocol.wire import SetCrowd

# Taking a seat takes a varying time. From a fixed moment, a seed gives the same results.
FIRST_LINE_AMONG_BOTS = 1000


def is_interactive() -> bool:
    return os.isatty(0) and sys.stdout.isatty()


def run_shell(
    connection: Connection,
    engine: EngineProcess | None = None,
    *,
    plain: bool = False,
    performance: Performance | None = None,
    podium: Podium | None = None,
) -> int:
    """Returns the exit code. The clock is left alone, since other people may be on it.

    Raises EngineError if the seat ends, and FileError if piped input is not text.
    """
    stage = RunningStage(connection)
    if not is_interactive():
        seat = Seat(stage, piped.say, engine)
        seat.podium = podium or seat.podium
        return piped.run_piped(seat)
    from boxterm.shell.prompt import Prompt  # piped input has no use for prompt-toolkit

    prompt = Prompt(stage, engine, plain or os.environ.get("TERM") in ("dumb", "unknown"))
    prompt.seat.podium = podium or prompt.seat.podium
    who = f"{connection.name}, {connection.role.noun}" if connection.role else "an observer"
    prompt.say(f"You are connected as {who}. Type help, or quit.")
    if connection.role:
        prompt.say("To answer a broadcast, press 1 (its price), 2 (a cent better) or 3; 0 pulls.")
    if performance:
        prompt.seat.share_labels(performance.scope)
        performance.start()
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
    endpoint, key = engine.endpoint, engine.instructor_key
    with ExitStack() as stack:
        performance = None
        if scenario and is_interactive():
            performance = Performance(scenario, endpoint, key, bots)
            stack.callback(performance.stop)
        seat = Connection(endpoint, key, USER if role else "", role, reveal=True)
        stack.enter_context(seat)
        if is_interactive():
            podium = stack.enter_context(closing(Podium()))
            podium.open(endpoint, key)
            podium.adopt(performance)
            code = run_shell(seat, engine, plain=plain, performance=performance, podium=podium)
            debrief(seat)
            return code
        return _run_stepped(seat, engine, scenario, bots)


def _run_stepped(
    connection: Connection, engine: EngineProcess, scenario: Scenario | None, bots: bool
) -> int:
    stage = SteppedStage(connection)
    seat = Seat(stage, piped.say, engine)
    stage.after_each_step = seat.catch_up
    stage.is_watchful = lambda: bool(seat.responder.standing)
    if scenario:
        stage.backdrop = Backdrop(scenario, stage, piped.say)
        seat.share_labels(stage.backdrop.scope)
        stage.backdrop.play_on()
        if bots:
            connection.request(SetCrowd(on=True))
    elif bots:
        stage.wait(max(0, FIRST_LINE_AMONG_BOTS - connection.now))
    code = piped.run_piped(seat)
    if stage.backdrop:
        stage.backdrop.tell_what_is_left()
    return max(code, FAILED) if stage.backdrop and stage.backdrop.failures else code
