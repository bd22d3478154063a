"""Positions, and the profit on them."""

from boxterm.workstation.bars import header
from engine.protocol.terms import BUY, SELL
from tests.support.desks import HIGH, row


def test_large_positions_keep_their_columns_apart(seats):
    ofp, mm = seats
    mm.run("quote 20000 @ 2.00 / 20000 @ 2.08")
    ofp.run("buy 12345 @ 2.08")
    # Short at 2.08, and marked at the middle of 2.00 / 2.08: 4 cents on 1,234,500 shares.
    row = mm.read("positions", 54).splitlines()[2]
    assert row.split()[-6:-1] == ["-12k", "2.08", "-", "+$49.4k", "$0"]


def test_so_does_a_dear_stock(seats):
    ofp, _ = seats
    ofp.run("stock XYZ 6580", "shares sell 32 XYZ")
    assert row(ofp.read("positions", 54), "shares")[2:4] == ["-32", "6579.99"]


def test_profit_through_a_flip_from_long_to_short(leg_seats):
    ofp, mm = leg_seats

    def trade(side, quantity, price):
        mm.run(f"{side} {quantity} @ {price}")
        ofp.run(f"{side.opposite} {quantity} @ {price}")
        ofp.step(1000)
        return row(mm.read("positions"), "Jan 50 C")[4:]

    # With no stock price, the mark is the middle of the NBBO: 2.05.
    assert trade(BUY, 10, "2.01") == ["+10", "2.01", "-", "+$40", "$0"]
    assert trade(BUY, 30, "2.05") == ["+40", "2.04", "-", "+$40", "$0"]
    assert trade(SELL, 15, "2.08") == ["+25", "2.04", "-", "+$25", "+$60"]
    assert trade(SELL, 45, "2.02") == ["-20", "2.02", "-", "-$60", "+$10"]
    mm.desk.session.select(HIGH.id)
    ofp.desk.session.select(HIGH.id)
    trade(BUY, 4, "0.92")  # marked at 0.95
    assert row(mm.read("positions"), "Total") == ["Total", "-", "-$48", "+$10"]
    assert "P&L -$38" in mm.read(header)
