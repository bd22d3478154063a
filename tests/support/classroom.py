"""A real engine with people at it, each on the product's own client."""

import os
import signal
from contextlib import ExitStack

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from engine.protocol.commands import ListSeries, PlaceOrder, SetAway
from engine.protocol.prices import Level
from engine.protocol.wire import SetClock
from tests.support.engines import eventually
from tests.support.trading import SERIES, XYZ

LOOPBACK = "tcp://127.0.0.1:*"


class Classroom(ExitStack):
    def start(self, **options):
        """A new market is paused, with the Jan 50 call at 2.00 / 2.10 away."""
        self.engine = self.enter_context(EngineProcess(**options))
        self.teacher = self.enter_context(
            Connection(self.engine.endpoint, self.engine.instructor_key, reveal=True)
        )
        do(self.teacher, SetClock(paused=True))
        if not options.get("resume"):
            do(self.teacher, ListSeries(SERIES))
            do(self.teacher, SetAway(XYZ, Level(100, 200), Level(100, 210)))
        return self

    def seat(self, name="", role=None, instructor=False, **options):
        key = self.engine.instructor_key if instructor else self.engine.trainee_key
        return self.enter_context(Connection(self.engine.endpoint, key, name, role, **options))

    def kill(self):
        os.kill(self.engine.pid, signal.SIGKILL)
        eventually(self.engine.last_words)

    def revive(self, *seats):
        before = {seat: seat.snapshots for seat in (self.teacher, *seats)}
        assert self.engine.revive(self.teacher.clock, self.teacher.recording)
        until(lambda: all(s.snapshots > n and s.connected for s, n in before.items()), *before)


def do(seat, body):
    reply = seat.request(body)
    assert reply.rejection is None, reply
    return reply.subject


def refusal(seat, body):
    reply = seat.request(body)
    assert reply.rejection, reply
    return reply.rejection.text


def order(seat, side, quantity, price, **terms):
    return do(seat, PlaceOrder(seat.name, XYZ, side, quantity, price, **terms))


def until(condition, *seats):
    return eventually(lambda: ([seat.poll() for seat in seats], condition())[1])


def blotter(seat):
    return seat.view.blotter(seat.name)
