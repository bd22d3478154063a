from collections import Counter
from types import SimpleNamespace

from engine.host.seats import HostedSeat, Person
from engine.host.streams import Streams
from engine.host.timeline import Timeline
from engine.host.transport import Delivery
from engine.protocol import commands as c
from engine.protocol.events import Noted
from engine.protocol.launch import Setup
from engine.protocol.terms import BUY, Role
from engine.protocol.wire import ClockReading
from engine.view import SeatView
from tests.support.trading import SERIES, XYZ


def test_each_seat_is_served_first_equally_often():
    served = []
    streams = Streams(SimpleNamespace(send=lambda to, _: served.append(to) or Delivery.SENT))
    seats = [HostedSeat(bytes([n]), "", None, False, False, "", Person("")) for n in range(5)]
    for _ in range(20):
        streams.send(seats, [Noted(0, "news")], SeatView(), ClockReading(), "", [])
    assert Counter(served[::5]) == {seat.address: 4 for seat in seats}


def test_a_checkpoint_never_holds_up_a_broadcast_or_a_result(tmp_path, monkeypatch):
    timeline, taken = Timeline(Setup("", str(tmp_path / "day.boxrec"), "", "")), []
    monkeypatch.setattr(timeline.recorder, "commit", lambda core=None: taken.append(bool(core)))
    for command in (c.AddParticipant("a", Role.OFP), c.ListSeries(SERIES)):
        timeline.exchange.submit(0, command)
    assert not timeline.exchange.submit(0, c.Facilitate("a", XYZ, BUY, 50, 205)).rejection
    for time in (0, 500, 990, 1000, 1500):
        timeline.exchange.run_until(time)
        timeline.collect()
        timeline.commit()
    timeline.close(cleanly=False)
    assert taken == [False, True, False, False, True]
