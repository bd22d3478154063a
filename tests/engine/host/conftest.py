import pytest

from tests.support.classroom import Classroom
from tests.support.engines import RawSeat


@pytest.fixture
def connect(engine):
    """Opens a bare socket to the engine. With a name, it takes a trainee's seat."""
    seats = []

    def connect(name=None, role=None):
        seats.append(seat := RawSeat(engine.endpoint))
        if name is not None:
            assert seat.hello(engine.trainee_key, name, role)["type"] == "snapshot"
        return seat

    yield connect
    for seat in seats:
        seat.socket.close()


@pytest.fixture
def instructor(engine, connect):
    """Has paused the clock, and listed the Jan 50 call at 2.00 / 2.10 away."""
    seat = connect()
    seat.hello(engine.instructor_key)
    seat.do("clock", paused=True)
    series = {"root": "XYZ", "expiry": "2027-01-15", "strike": 5000, "right": "call"}
    call = seat.do("series", series={"type": "series", **series})["subject"]
    bid, ask = ({"quantity": 100, "price": price} for price in (200, 210))
    seat.do("away", instrument=call, bid=bid, ask=ask)
    return seat


@pytest.fixture
def classroom():
    with Classroom() as room:
        yield room
