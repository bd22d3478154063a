"""The lines that move the exchange's clock, or wait for it."""

from collections.abc import Callable, Generator

from boxterm.language.directives import Statement
from boxterm.session.answers import Rejected, Shown
from boxterm.session.requests import Task
from boxterm.session.session import Session
from engine.protocol.limits import MAX_STEP
from engine.protocol.times import clock_text
from engine.protocol.wire import Reply, SetClock, StepClock

STANDING_STEP = 50  # milliseconds, so that no broadcast goes by a standing response unanswered

Steps = Generator[StepClock, Reply, Reply]


def change(
    session: Session, request: SetClock | StepClock, then: Callable[[Reply], None] | None
) -> Task:
    if isinstance(request, SetClock):
        reply = yield SetClock() if session.piped else request
    elif request.duration is None:
        reply = yield from step_to_an_auction(session)
    else:
        reply = yield from _step(session, request.duration)
    session.scope.learn(Statement(request), reply)
    yield lambda: True  # the events on the way are told first
    clock, time = session.connection.clock, clock_text(reply.time, 3)
    if session.piped:
        text = f"It is {time}. With piped input, time moves only on wait and step."
    else:
        text = f"Paused at {time}." if clock.paused else f"Running at {clock.speed:g}x."
    session.front.present(Rejected(reply.rejection) if reply.rejection else Shown(text))
    if then:
        then(reply)


def wait(session: Session, duration: int) -> Task:
    """An instructor steps a paused clock. Anyone else waits for it."""
    connection = session.connection
    if connection.clock.paused and connection.instructor:
        yield from _step(session, duration)
    else:
        end = connection.now + duration
        # The engine's own reading: only that comes after all the events that it has led to.
        yield lambda: connection.clock.time >= end


def _step(session: Session, duration: int) -> Steps:
    """As fast as the machine allows, with a scenario's lines played as their times are passed."""
    reply = yield StepClock(0)
    end, scenario = reply.time + duration, session.scenario
    while not reply.rejection:
        if scenario and scenario.play_until(reply.time):
            reply = yield StepClock(0)  # for the events that they led to
        if reply.time >= end:
            break
        most = STANDING_STEP if session.responder.standing else session.connection.longest_step
        before, playing = reply.time, scenario and scenario.due is not None
        reply = yield StepClock(min(end - before, most))
        if reply.time <= before and not playing:  # a lesson holds the clock, or a replay has ended
            break
    return reply


def step_to_an_auction(session: Session) -> Steps:
    """To the next broadcast or deadline, however many of a piped scenario's waits that takes."""
    running, scenario = set(session.board.auctions), session.scenario
    while True:
        before = session.connection.now
        reply = yield StepClock()
        if not (scenario and scenario.is_piped and scenario.due is not None):
            return reply
        found_nothing = reply.time == before and set(session.board.auctions) == running
        further = min(scenario.due - before, MAX_STEP) if found_nothing else 0
        reply = yield from _step(session, further)
        if set(session.board.auctions) != running:
            return reply
