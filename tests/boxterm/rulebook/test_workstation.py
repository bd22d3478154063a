from datetime import date

import pytest

from engine.protocol.commands import ListSeries, SetAway
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level
from engine.protocol.terms import Role
from tests.support.desks import Seat, plain

CALL = Series("XYZ", date(2027, 1, 15), 50_00, Right.CALL)


@pytest.fixture
def ofp(engine):
    seat = Seat(engine, "ann", Role.OFP)
    with seat.connection:
        seat.settle(ListSeries(CALL))
        seat.settle(SetAway(CALL.id, Level(50, 2_00), Level(50, 2_10)))
        yield seat


def sheet(seat, width=120):
    return plain(seat.desk.panels.sheet.draw(width, 90))


@pytest.mark.parametrize("width", [80, 120])
def test_an_example_runs_apart_from_the_market(ofp, width):
    ofp.press("f2", *"40%")
    assert "takes 40% of" in sheet(ofp, width)
    ofp.press("enter")
    assert "ofp1 SOLD 40 @ 2.05" in sheet(ofp, width)
    assert not ofp.desk.view.explained
    ofp.press("escape", "escape")
    assert ofp.desk.typing is ofp.desk.panels.sheet is None


def test_the_command_opens_it_and_leaves_no_bar_behind(ofp):
    ofp.press(":", *"rules Sec. 31 .02", "enter")
    assert "at least 50 contracts" in sheet(ofp)
    ofp.press("f2")
    assert ofp.desk.typing is ofp.desk.panels.sheet is None


def test_the_key_opens_the_rule_of_a_rejection(ofp):
    ofp.press(":", *"facilitate buy 49 @ 2.05", "enter")
    ofp.press("f2")
    assert "at least 50 contracts" in sheet(ofp)


def test_a_flag_is_announced_listed_and_explained(ofp):
    ofp.run("buy 10 @ 2.05")
    ofp.step(400)
    ofp.run("sell 10 @ 2.05 for broker-dealer")
    assert "Flagged: Trading with your own customer" in ofp.message
    assert ofp.desk.panels.pages["flags"].name == "Flags 1"
    ofp.press("!", "enter")
    for words in ("Sec. 17 .03", "400 ms", "They traded 10 @ 2.05", "would have been allowed"):
        assert words in sheet(ofp)
    ofp.press("f2")
    assert "▸ Sec. 17 .03" in sheet(ofp)
    ofp.press("escape")
    assert "What happened" in sheet(ofp)


def test_being_told_of_a_ticket(ofp, engine):
    mm = Seat(engine, "bob", Role.MM)
    with mm.connection:
        ofp.run("ticket buy 100 @ 2.05 as t", "tell bob t")
        mm.settle()
        assert "ann tells you of an order to buy 100" in mm.message


def test_a_retired_order_types_paragraph_opens_its_rule(ofp):
    ofp.press(":", *"buy 10 @ box-top", "enter")
    assert {span.click.id for span in ofp.desk.typing.error if span.click} == {"retired"}
    ofp.press("f2")
    assert "deleted the BOX-Top order" in sheet(ofp)
