"""The rulebook in the workstation."""

import pytest


@pytest.mark.parametrize("width", [80, 120])
def test_an_example_runs_apart_from_the_market(seats, width):
    ofp, _ = seats
    ofp.press("f2", *"40%")
    assert "takes 40% of" in ofp.read_sheet(width)
    ofp.press("enter")
    assert "ofp1 SOLD 40 @ 2.05" in ofp.read_sheet(width)
    assert not ofp.desk.view.explained
    ofp.press("escape", "escape")
    assert ofp.desk.typing is ofp.desk.panels.sheet is None


def test_the_command_opens_it_and_leaves_no_bar_behind(seats):
    ofp, _ = seats
    ofp.press(":", *"rules Sec. 31 .02", "enter")
    assert "at least 50 contracts" in ofp.read_sheet()
    ofp.press("f2")
    assert ofp.desk.typing is ofp.desk.panels.sheet is None


def test_the_key_opens_the_rule_of_a_rejection(seats):
    ofp, _ = seats
    ofp.press(":", *"facilitate buy 49 @ 2.05", "enter")
    ofp.press("f2")
    assert "at least 50 contracts" in ofp.read_sheet()


def test_a_retired_order_types_paragraph_opens_its_rule(seats):
    ofp, _ = seats
    ofp.press(":", *"buy 10 @ box-top", "enter")
    assert {span.click.id for span in ofp.desk.typing.error if span.click} == {"retired"}
    ofp.press("f2")
    assert "deleted the BOX-Top order" in ofp.read_sheet()
