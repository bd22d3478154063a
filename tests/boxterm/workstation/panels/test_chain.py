"""The chain, and the strategies that are built in it."""

import re

from tests.support.desks import HIGH, plain, row


def test_the_chain_marks_own_prices_at_and_behind_the_best(leg_seats):
    _, mm = leg_seats
    mm.run("quote 30 @ 2.01 / 30 @ 2.12")
    assert row(mm.read("chain"), "2.01")[:2] == ["*2.01", "°2.10◂"]


def test_legs_picked_in_the_chain_become_the_selected_strategy(leg_seats):
    ofp, _ = leg_seats
    ofp.press("B", "down", "S")
    chain = ofp.read("chain", 47)
    for words in ("XYZ Jan 50/55 C vertical", "+1 50", "-1 55", "pay 1.10 debit"):
        assert words in chain
    ofp.press("enter")
    assert ofp.desk.selected.name == "XYZ Jan 50/55 C vertical"
    ofp.press("down")
    assert ofp.desk.selected == HIGH
    assert "1.00 / 1.20" in ofp.read("strategies")
    ofp.press("m", "enter")
    assert ofp.desk.selected.name == "XYZ Jan 50/55 C vertical"


def test_rejected_legs_stay_to_be_corrected_until_escape(leg_seats):
    ofp, _ = leg_seats
    ofp.press("B", "down", *"SSSS", "enter")
    assert "1:4 is outside" in ofp.message and "7240" in ofp.message
    assert "-4 55" in ofp.read("chain")
    ofp.press("escape")
    assert "-4 55" not in ofp.read("chain")


def test_a_long_chain_scrolls_only_near_its_edge_and_centres_a_jump(leg_seats):
    ofp, _ = leg_seats

    def strikes():
        rows = re.findall(r"[◂ ] +(1\d\d) ", plain(ofp.desk.panels.pages["chain"].draw(60, 12)))
        return int(rows[0]), int(rows[-1])

    ofp.run(*(f"series XYZ 2027-01-15 {strike} call" for strike in range(100, 140)))
    ofp.run("chain 120")
    assert strikes() == (116, 124)
    for first in (116, 116, 117, 118):
        ofp.press("down")
        assert strikes() == (first, first + 8)
    ofp.run("chain 105")
    assert strikes() == (101, 109)


def test_a_value_follows_an_away_quote_that_leaves_the_nbbo_alone(seats):
    ofp, mm = seats
    ofp.run("stock XYZ 50")
    mm.run("quote 30 @ 2.01 / 30 @ 2.09")
    ofp.settle()
    assert "2.05" in ofp.read("chain", 100)
    ofp.run("away 50 @ 1.96 / 50 @ 2.10")
    assert "2.03" in ofp.read("chain", 100)


def test_a_series_listed_in_place_of_an_undone_one_is_shown(seats):
    ofp, _ = seats
    ofp.run("series XYZ 2027-01-15 55 call")
    assert " 55 " in ofp.read("chain")
    ofp.run("undo", "series XYZ 2027-01-15 60 call")
    assert " 60 " in (chain := ofp.read("chain")) and " 55 " not in chain
