from collections import Counter
from types import SimpleNamespace

from engine.host.seats import Person, Seat
from engine.host.streams import Streams
from engine.host.transport import Delivery
from engine.protocol.events import Noted
from engine.protocol.wire import ClockReading
from engine.view import SeatView


def test_each_seat_is_served_first_equally_often():
    served = []
    streams = Streams(SimpleNamespace(send=lambda to, _: served.append(to) or Delivery.SENT))
    seats = [Seat(bytes([n]), "", None, False, False, "", Person("")) for n in range(5)]
    for _ in range(20):
        streams.send(seats, [Noted(0, "news")], SeatView(), ClockReading(), "")
    assert Counter(served[::5]) == {seat.address: 4 for seat in seats}
