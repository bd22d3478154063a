from math import inf

import pytest

from boxterm.session import current_auction
from boxterm.workstation.state import desk
from engine.protocol.commands import ListSeries, SetAway
from engine.protocol.prices import Level
from engine.protocol.terms import Role
from tests.support.desks import CALL, HIGH, Trader
from tests.support.pilot import playing


@pytest.fixture
def timeless(monkeypatch):
    """What the screen shows does not depend on how fast the machine is."""
    monkeypatch.setattr(desk, "NOTICE_SECONDS", inf)
    monkeypatch.setattr(current_auction, "REACTION_TIME", 0)


@pytest.fixture
def ofp(engine, timeless):
    return lambda **options: playing(engine, Role.OFP, **options)


@pytest.fixture
def mm(engine, timeless):
    return lambda **options: playing(engine, Role.MM, **options)


@pytest.fixture
def seats(engine):
    """An OFP and a market maker, in one series that is 2.00 / 2.10 away."""
    ofp, mm = Trader(engine, "ann", Role.OFP), Trader(engine, "bob", Role.MM)
    with ofp.connection, mm.connection:
        ofp.settle(ListSeries(CALL))
        ofp.settle(SetAway(CALL.id, Level(50, 2_00), Level(50, 2_10)))
        yield ofp, mm


@pytest.fixture
def leg_seats(engine):
    """The 50/55 vertical has a cNBBO of 1.00 / 1.20, and a cBBO of 0.96 / 1.24."""
    ofp, mm = Trader(engine, "ann", Role.OFP), Trader(engine, "bob", Role.MM)
    with ofp.connection, mm.connection:
        for series, bid, quote in (
            (HIGH, 90, "0.88 / 30 @ 1.02"),
            (CALL, 2_00, "1.98 / 30 @ 2.12"),
        ):
            ofp.settle(ListSeries(series))
            ofp.settle(SetAway(series.id, Level(50, bid), Level(50, bid + 10)))
            mm.settle()
            mm.desk.session.select(series.id)
            mm.run(f"quote 30 @ {quote}")
        yield ofp, mm
