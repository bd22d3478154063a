"""A Complex Order's fills, with their legs."""

import re

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import width_of
from tests.support.desks import build_vertical, plain


def test_the_net_fill_leads_and_its_legs_follow(leg_seats):
    ofp, _ = leg_seats
    build_vertical(ofp)
    ofp.run("buy 5 @ 1.24")
    ofp.step(1000)
    net, first, second = ofp.read("fills").splitlines()[1:4]
    assert "BOUGHT 5 @ 1.24" in net and "pay 1.24 debit" in net
    assert "bought 5 @ 2.12" in first and "sold 5 @ 0.88" in second
    message = plain([formatting.fills_message(ofp.desk.board, ofp.desk.blotter.fills)])
    assert message.startswith("BOUGHT 5 @ 1.24")
    assert message.endswith("(+5 Jan 50 C @ 2.12, -5 Jan 55 C @ 0.88)")
    assert ofp.read("tape").count(" leg ") == 2
    for page in ofp.desk.panels.pages.values():
        for width, height in ((33, 8), (40, 3), (53, 12), (80, 8)):
            assert [width_of(line) for line in page.draw(width, height)] == [width] * height


def test_each_net_price_has_its_own_legs(leg_seats):
    ofp, mm = leg_seats
    mm.run("sell 2 @ 2.11")
    build_vertical(ofp)
    ofp.run("buy 5 @ 1.24")
    ofp.step(1000)
    assert re.findall(r"\d @ [\d.]+", ofp.read("fills")) == [
        *("2 @ 1.23", "2 @ 2.11", "2 @ 0.88"),
        *("3 @ 1.24", "3 @ 2.12", "3 @ 0.88"),
    ]
