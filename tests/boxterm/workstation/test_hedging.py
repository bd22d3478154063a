"""The stock, the date and a long chain, from the desk."""

from datetime import date

from boxterm.workstation.bars import header
from engine.protocol.commands import ListSeries, SetDate, SetStock
from engine.protocol.instruments import Right, Series
from tests.support.desks import row


def test_one_key_flattens_delta_and_nobody_else_sees_the_shares(seats):
    ofp, mm = seats
    mm.press("F")
    assert "stock XYZ PRICE" in mm.message
    ofp.settle(SetStock("XYZ", 50_00, 35))
    mm.run("sell 10 @ 2.05")
    ofp.run("buy 10 @ 2.05")
    mm.press("F")
    # At the money, with no interest, delta is a half plus the value over twice the stock.
    assert mm.desk.blotter.shares["XYZ"].quantity in (520, 521)
    assert "50.01" in row(mm.read("positions"), "XYZ shares")
    mm.press("F")
    assert "already flat" in mm.message
    assert "shares" not in ofp.read("positions") + ofp.read("tape") + ofp.read("fills")
    assert not any(each.shares for each in ofp.connection.view.blotters.values())


def test_the_date_is_in_the_header(seats):
    ofp, _ = seats
    ofp.settle(SetDate(date(2027, 1, 4)))
    assert "Jan 4 2027 09:30" in ofp.read(header, 120)
    ofp.settle(SetStock("XYZ", 658_00, 35))
    assert "Jan 4 09:30" in ofp.read(header, 80)


def test_typing_an_expiry_and_a_strike_goes_there(seats):
    ofp, _ = seats
    far = [Series("XYZ", date(2028, 6, 16), strike, Right.CALL) for strike in (50_00, 70_00)]
    for series in far:
        ofp.settle(ListSeries(series))
    ofp.run("chain XYZ 2028-06-16 70")
    assert ofp.desk.selected == far[1]
