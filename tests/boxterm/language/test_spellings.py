"""The forms that files rely on, and the ways that people type them."""

from datetime import date

import pytest

from boxterm.language import directives as d
from boxterm.language.parser import parse
from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level, Tick
from engine.protocol.terms import BUY, SELL, Account, Role, Status
from tests.support.trading import SERIES, XYZ, play

PUT = Series("AB", date(2027, 3, 19), 7_50, Right.PUT, Tick.ALL_PENNY)
BID, ASK = Level(10, 200), Level(20, 210)


@pytest.fixture(scope="module")
def scope():
    return play(
        """series XYZ 2027-01-15 50 call as x
        ofp1: buy 1 @ 1.00 as b
        mm1: quote 1 @ 1.00 / 1 @ 2.50 as q
        ofp1: facilitate buy 100 @ 2.05 as a"""
    ).scope


FORMS = {
    "participant Ann mm affiliate-of OFP1": c.AddParticipant("ann", Role.MM, "ofp1"),
    "series xyz 2027-01-15 50 CALL": c.ListSeries(SERIES),
    "series AB 2027-03-19 7.5 put close 1.20 as p tick all-penny": c.ListSeries(PUT, 120),
    "away 10 @ 2.00 / - on cboe in x": c.SetAway(XYZ, BID, None, "CBOE"),
    "disconnect mm1": c.Disconnect("mm1"),
    "note Watch: 40% @ 2.05 # not this": c.Note("Watch: 40% @ 2.05"),
    "OFP1 : SELL 5 AT 2 # why": c.PlaceOrder("ofp1", XYZ, SELL, 5, 200),
    "ofp1:\tbuy\u00a01,000@2": c.PlaceOrder("ofp1", XYZ, BUY, 1000, 200),
    "mm1: quote 10@2.00/20@2.10": c.Quote("mm1", XYZ, BID, ASK),
    "mm1: quote \u2212 / 20 @ 2.10": c.Quote("mm1", XYZ, None, ASK),
    "ofp1: amend B 3": c.Amend("ofp1", "o1", 3),
    "ofp1: amend o1 @ 2": c.Amend("ofp1", "o1", None, 200),
    "mm1: amend q.ask 3 at 2": c.Amend("mm1", "q1.ask", 3, 200),
    "mm1: cancel q": c.Cancel("mm1", "q1"),
    "mm1: cancel all": c.CancelAll("mm1"),
    "ofp1: facilitate sell 50 @ 2 with ofp2": c.Facilitate("ofp1", XYZ, SELL, 50, 200, "ofp2"),
    "ofp1: solicit buy 500 @ 2 surrender 9 for professional with ofp2": c.Solicit(
        "ofp1", XYZ, BUY, 500, 200, "ofp2", 9, Account.PROFESSIONAL
    ),
    "mm1: respond 5 @ 2": c.Respond("mm1", 5, 200, None, XYZ),
    "mm1: respond 5 @ 2 replace to a": c.Respond("mm1", 5, 200, "a1", replace=True),
    "mm1: pull a": c.Pull("mm1", "a1"),
    "ofp1: notify": c.Notify("ofp1"),
    "wait 1s": d.Wait(1000),
    "wait 1.5s": d.Wait(1500),
    "wait 250 MS": d.Wait(250),
    "expect fill a 10 @ 2.00 + 20 @ 2.10": d.ExpectFill("a1", (BID, ASK)),
    "expect fill a.contra none": d.ExpectFill("a1.contra", ()),
    "expect routed b 4": d.ExpectRouted("o1", 4),
    "expect accepted": d.ExpectAnswer(True),
    "expect rejected": d.ExpectAnswer(False),
    "expect bbo 10 @ 2.00 / - in x": d.ExpectMarket("bbo", XYZ, BID, None),
    "expect nbbo - / 2.10": d.ExpectPrices("nbbo", XYZ, None, 210),
    **{f"expect status b {each}": d.ExpectStatus("o1", each) for each in Status},
    **{f"ofp1: buy 1 @ 2 for {x}": c.PlaceOrder("ofp1", XYZ, BUY, 1, 200, x) for x in Account},
}


@pytest.mark.parametrize("line", FORMS)
def test_a_form(scope, line):
    assert parse(line, scope).action == FORMS[line]


@pytest.mark.parametrize(
    ("typed", "cents"),
    [
        *((each, 205) for each in ("@ 2.05", "@ $2.05", "@ 2.050", "@ 2,05", "@2.05", "at 2.05")),
        ("@ .05", 5),
        ("@ 2,5", 250),
        ("@ 1.15", 115),  # 114.999... as a float
        ("@ \u22120.05", -5),
    ],
)
def test_a_price(typed, cents):
    assert parse(f"buy 1 {typed}").action.price == cents


@pytest.mark.parametrize("name", ["X", XYZ, XYZ.lower(), "XYZ Jan 50 C", "xyz january 50.00 call"])
def test_a_series(scope, name):
    assert parse(f"ofp1: buy 1 @ 2 in {name} as z", scope).action.instrument == XYZ


@pytest.mark.parametrize("line", ["", " \t\u00a0", "# buy 1 @ 2"])
def test_a_line_with_nothing_to_do(line):
    assert parse(line) is None
