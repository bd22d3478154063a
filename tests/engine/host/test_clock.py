"""The exchange clock: alone, on a made-up real time, and then at the socket."""

import pytest

from engine.host.clock import Clock

BLOCK = {"instrument": "XYZ270115C00050000", "side": "buy", "quantity": 100, "price": 205}


class Watch:
    seconds = 0.0

    def __call__(self):
        return self.seconds


def test_the_clock_slows_pauses_and_holds():
    clock = Clock(0.25, watch := Watch())
    watch.seconds += 1
    assert clock.now() == 250
    assert clock.seconds_until(1250) == 4
    clock.set(paused=True)
    watch.seconds += 1
    assert (clock.now(), clock.seconds_until(1250)) == (250, None)
    clock.set(speed=2, paused=False)
    clock.hold_at(1000)
    watch.seconds += 0.5
    assert (clock.now(), clock.jump_to(5000)) == (1000, 1000)
    clock.hold_at(None)
    watch.seconds += 0.5
    assert clock.now() == 2000


def test_the_market_does_not_catch_up_after_the_machine_sleeps():
    clock = Clock(1, watch := Watch())
    watch.seconds += 3600
    assert clock.now() == 0


@pytest.fixture
def started(instructor):
    """The time at which a Facilitation began."""
    instructor.do("participant", name="ofp1", role="ofp")
    return instructor.do("facilitate", by="ofp1", **BLOCK)["time"]


def test_the_window_is_one_second_to_the_millisecond(instructor, started):
    assert instructor.do("step", duration=999)["time"] == started + 999
    assert not instructor.events("auction-ended")
    instructor.do("step", duration=1)
    assert [event["time"] for event in instructor.events("auction-ended")] == [started + 1000]


def test_a_step_goes_to_the_deadline_and_stays_there(instructor, started):
    assert instructor.do("step")["time"] == started + 1000
    assert instructor.events("auction-ended") and instructor.clock["paused"]
    assert instructor.do("note", text="later")["time"] == started + 1000


@pytest.mark.parametrize("speed", [0.8, 50])
def test_the_window_is_one_exchange_second_at_any_speed(instructor, started, speed):
    instructor.do("clock", speed=speed, paused=False)
    while not instructor.events("auction-ended"):
        instructor.receive()
    assert instructor.events("auction-ended")[0]["time"] == started + 1000
    assert instructor.clock["speed"] == speed


def test_a_hold_stops_the_clock_until_its_holder_leaves(engine, instructor, started, connect):
    script = connect()
    script.hello(engine.instructor_key)
    hold = script.send("hold", duration=400)
    script.catch_up()
    instructor.do("clock", speed=100, paused=False)
    assert script.reply_to(hold)["time"] == started + 400
    assert instructor.do("note", text="held")["time"] == started + 400
    assert instructor.ask("hold", duration=1)["rejection"]
    script.socket.send_json({"type": "goodbye"})
    while not instructor.events("auction-ended"):
        instructor.receive()


def test_every_hold_is_answered_even_when_the_next_overtakes_it(instructor):
    first = instructor.send("hold", duration=500)
    instructor.do("hold")
    assert instructor.reply_to(first)


def test_impossible_settings_are_rejected(instructor):
    assert instructor.ask("clock", speed=0)["rejection"]
    assert instructor.ask("clock", speed=1e9)["rejection"]
    assert instructor.ask("step", duration=-1)["rejection"]
    assert instructor.clock["speed"] == 1
