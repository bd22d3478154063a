"""The auction strip: what it shows of each mechanism, and what its keys answer."""

import pytest

from boxterm.workstation.bars import strip
from engine.protocol.commands import ListSeries
from engine.protocol.instruments import Right, Series
from tests.support.desks import CALL


def test_a_pip_shows_quality_and_improvement_orders(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.press("p", "enter")
    assert "Quality Market Maker for 30" in mm.read(strip)
    mm.press("3")
    assert "20 @ 2.03" in ofp.read(strip)
    ofp.press("i")
    assert "Primary 20 @ 2.04" in ofp.read(strip)
    mm.step(1000)
    assert "SOLD 20 @ 2.03" in mm.read(strip)


def test_a_directed_order_goes_into_a_pip_with_one_key(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.run("buy 10 @ 2.10 directed-to bob")
    assert "is held" in ofp.read(strip)
    for words in ("DIRECTED", "you guarantee 10 @ 2.10", "[0] release"):
        assert words in mm.read(strip)
    mm.press("2")
    assert "Primary 10 @ 2.09" in mm.read(strip)


def test_the_strip_tells_of_a_guarantee_that_traded_as_the_exposure_ended(seats):
    ofp, mm = seats
    mm.run("quote 30 @ 2.00 / 30 @ 2.10")
    ofp.run("buy 10 @ 2.10 directed-to bob")
    mm.step(1000)
    assert "EXPOSURE" in mm.read(strip)
    mm.step(1000)
    assert "SOLD 10 @ 2.10" in mm.read(strip)


def test_a_key_for_a_directed_order_does_not_land_on_its_successor(seats):
    ofp, mm = seats
    ofp.run("buy 10 @ 2.05 directed-to bob")
    # A key answers what was on screen. Unread until it had ended, the order never would be.
    assert "DIRECTED" in mm.read(strip)
    mm.step(1140)
    ofp.run("facilitate buy 100 @ 2.07")
    mm.press("1")
    assert "late by 140 ms" in mm.message


@pytest.mark.parametrize("key", "123")
def test_an_exposed_order_trades_at_its_price(seats, key):
    ofp, mm = seats
    ofp.run("buy 10 @ 2.10")
    assert "EXPOSURE" in mm.read(strip)
    mm.press(key)
    assert "SOLD 10 @ 2.10" in mm.read("fills")


def test_an_exposure_gives_way_to_an_auction(seats):
    ofp, mm = seats
    put = Series("XYZ", CALL.expiry, CALL.strike, Right.PUT)
    ofp.run("buy 10 @ 2.10")
    assert "EXPOSURE" in mm.read(strip)
    ofp.settle(ListSeries(put))
    ofp.desk.session.select(put.id)
    ofp.run("facilitate buy 100 @ 2.05")
    assert "FACILITATION" in mm.read(strip)
