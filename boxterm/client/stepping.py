"""Moves a paused exchange clock on, however far."""

from boxterm.client.connection import Connection
from engine.protocol.limits import MAX_STEP
from engine.protocol.wire import Reply, StepClock

LONGEST_BUSY_STEP = 5_000  # the engine answers nobody while it works out a step of the crowd's


def step(connection: Connection, duration: int) -> Reply:
    """As fast as the machine allows. Only the instructor may."""
    while True:
        part = min(duration, LONGEST_BUSY_STEP if connection.view.board.stocks else MAX_STEP)
        reply = connection.request(StepClock(part))
        duration -= part
        if reply.rejection or not duration:
            return reply
