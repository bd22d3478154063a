"""Whatever arrives, the engine answers it or refuses it, and carries on."""

import json
from random import Random

import msgspec
from hypothesis import given
from hypothesis import strategies as st

from engine.host.reading import Unreadable, read
from engine.protocol import wire
from engine.protocol.commands import Facilitate
from engine.protocol.terms import BUY
from tests.support.random_strategies import SCENE, RandomStrategies
from tests.support.trading import XYZ, open_market

GOOD = [
    msgspec.json.encode(message)
    for message in (
        wire.Hello(1, "key", "alice"),
        wire.Ping(1, 0.5),
        wire.Request(1, wire.Forecast(Facilitate("alice", XYZ, BUY, 50, 205))),
    )
]
ODD = [0, -1, 2**63, -(10**400), 10**400, 1e308, True, None, "", "\0\x1b[2J", "é" * 5000, [], {}]


@st.composite
def damaged(draw):
    message = draw(st.sampled_from(GOOD))
    start = draw(st.integers(0, len(message)))
    return (
        message[:start] + draw(st.binary(max_size=4)) + message[start + draw(st.integers(0, 4)) :]
    )


@given(st.binary() | damaged())
def test_any_bytes_are_a_message_or_a_clear_refusal(data):
    try:
        message = read(data)
    except Unreadable as refusal:
        assert 10 < len(str(refusal).encode()) < 1000
    else:
        assert read(msgspec.json.encode(message)) == message


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


def test_no_odd_value_in_any_field_stops_the_engine(instructor):
    dice, market = Random(1), open_market()
    typist = RandomStrategies(1, market)
    instructor.do("crowd", on=True)
    for number in range(10, 800):
        command = SCENE[number - 10] if number - 10 < len(SCENE) else typist.next()
        if isinstance(command, int):
            command = dice.choice([
                wire.FindContra(XYZ, BUY, 500, 205), wire.SetClock(1.0, True), wire.RemoveSeat("x"),
                wire.StepClock(1), wire.Rewind(10**9, "a0"),
            ])  # fmt: skip
        else:
            market.apply(0, command)
        if isinstance(command, wire.Forecastable) and dice.random() < 0.2:
            command = wire.Forecast(command)
        body = json.loads(msgspec.json.encode(command))
        if number > 30 and dice.random() < 0.7:
            holder, key = dice.choice(list(places(body)))
            holder[key] = dice.choice(ODD)
        instructor.socket.send_json({"type": "request", "id": number, "body": body})
        while not ((answer := instructor.receive()).get("fault") or answer["replies"]):
            pass
        assert answer.get("fault") == "unreadable" or answer["replies"][0]["id"] == number
