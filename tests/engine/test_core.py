"""A participant's limits hold wherever the core runs: live, and in a scenario file."""

import pytest

from engine.core import Core
from engine.protocol import commands as c
from engine.protocol.events import Rejected
from engine.protocol.terms import BUY, Role
from tests.support.trading import SERIES, XYZ, only, play


@pytest.fixture
def core():
    core = Core()
    for name in "ab":
        core.apply(0, c.AddParticipant(name, Role.OFP))
    core.apply(0, c.ListSeries(SERIES))
    return core


def test_a_participant_has_at_most_10000_open_orders(core):
    for number in range(9_998):
        assert not core.apply(0, c.PlaceOrder("a", XYZ, BUY, 1, max(1, 50 - number))).rejection
    core.apply(0, c.Facilitate("a", XYZ, BUY, 50, 100))  # two more, until it ends
    bid = c.PlaceOrder("a", XYZ, BUY, 1, 1)
    refused = core.apply(999, bid)
    assert "10,000 open orders" in refused.rejection.text
    assert [each.reason for each in only(Rejected, refused.events)] == [refused.rejection]
    assert not core.apply(999, c.PlaceOrder("b", XYZ, BUY, 1, 1)).rejection
    assert [bool(core.apply(1000, bid).rejection) for _ in range(3)] == [False, False, True]
    assert not core.apply(1000, c.Cancel("a", "o1")).rejection
    assert not core.apply(1000, bid).rejection


def test_a_participant_holds_at_most_100_tickets(core, monkeypatch):
    ticket, others = (c.HoldTicket(name, XYZ, BUY, 1, 100) for name in "ab")
    oldest = core.apply(0, others).subject
    monkeypatch.setattr("engine.market.book.tickets.TICKETS_KEPT", 10)
    held = [core.apply(0, ticket).subject for _ in range(100)]
    assert all(held) and "at most 100 tickets" in core.apply(0, ticket).rejection.text
    for name, id in (("a", held[-1]), ("b", oldest)):  # one person's many push out nobody else's
        assert not core.apply(0, c.PlaceOrder(name, XYZ, BUY, 1, 100, ticket=id)).rejection
    assert not core.apply(0, ticket).rejection


def test_a_scenario_is_refused_its_101st_ticket():
    play("ofp1: ticket buy 1 @ 1.00\n" * 101 + "expect rejected")
