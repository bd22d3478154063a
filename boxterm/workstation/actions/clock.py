"""Slowing, pausing and stepping the exchange clock."""

from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk
from engine.protocol.wire import SetClock, StepClock

SPEEDS = (0.1, 0.25, 0.5, 1.0, 2.0, 5.0)


@action("pause", Topic.CLOCK, "Pause or restart the clock")
def pause(desk: Desk) -> None:
    desk.session.submit(SetClock(paused=not desk.connection.clock.paused))


@action("step", Topic.CLOCK, "Step to the next broadcast or deadline")
def step(desk: Desk) -> None:
    desk.session.submit(StepClock())


@action("slower", Topic.CLOCK, "Slow the clock down")
def slower(desk: Desk) -> None:
    now = desk.connection.clock.speed
    _set_speed(desk, max((speed for speed in SPEEDS if speed < now), default=now))


@action("faster", Topic.CLOCK, "Speed the clock up")
def faster(desk: Desk) -> None:
    now = desk.connection.clock.speed
    _set_speed(desk, min((speed for speed in SPEEDS if speed > now), default=now))


def _set_speed(desk: Desk, speed: float) -> None:
    desk.say(f"At {speed:g}x, the one-second window lasts {1 / speed:.3g} s.")
    desk.session.submit(SetClock(speed=speed))
