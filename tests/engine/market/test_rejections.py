"""A rejected command changes nothing, and says which rule and which numbers."""

import pytest

from engine.protocol import commands as c
from engine.protocol.events import Rejected
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Mechanism
from engine.rulebook import RULES, applied_to
from tests.support.trading import XYZ, accepted, frozen, open_market

RESPONSE = "r4-1"


@pytest.fixture
def market():
    """400 ms into a Facilitation, with a quote, an order and a response."""
    market = open_market()
    assert [
        accepted(market, c.Quote("mm1", XYZ, Level(10, 200), Level(10, 210))),
        accepted(market, c.PlaceOrder("ofp2", XYZ, BUY, 5, 199)),
        accepted(market, c.Facilitate("ofp1", XYZ, BUY, 100, 205)),
        accepted(market, c.Respond("mm1", 30, 204, "a1"), 400),
    ] == ["q1", "o1", "a1", RESPONSE]
    return market


REJECTIONS = [
    (c.Facilitate("ofp2", XYZ, BUY, 49, 205), "Sec. 31 .02", ["50", "49"]),
    (c.Facilitate("ofp2", XYZ, SELL, 50, 205), "Sec. 31", ["a1", "600 ms"]),
    (c.Solicit("ofp2", XYZ, BUY, 499, 205, "ofp3"), "Sec. 31(b)", ["500", "499"]),
    (c.Solicit("ofp2", XYZ, BUY, 500, 205, "mm2"), "Sec. 31 .05", ["mm2"]),
    (c.Solicit("ofp2", XYZ, BUY, 500, 205, "ofp2"), "Sec. 31", ["ofp2"]),
    (c.Solicit("ofp2", XYZ, BUY, 500, 205, "ofp3", 501), "Sec. 31(b)(ii)(4)", ["500", "501"]),
    (c.Respond("mm2", 101, 205, "a1"), "Sec. 31(a)(ii)", ["100", "101"]),
    (c.Respond("mm1", 10, 206, "a1", replace=True), "Sec. 31(a)(ii)", ["2.05", "2.06"]),
    (c.Respond("ofp1", 10, 205, "a1"), "Sec. 31", ["ofp1", "a1"]),
    (c.Respond("mm2", 10, 205, "a9"), "Auctions", ["a9"]),
    (c.Pull("mm2", "a1"), "Sec. 31", ["mm2", "a1"]),
    (c.Amend("mm1", RESPONSE, 31), "Sec. 31 .03", ["30 @ 2.04"]),
    (c.Amend("mm1", RESPONSE, 10, 203), "Sec. 31 .03", ["30 @ 2.04"]),
    (c.Amend("mm1", RESPONSE, 10, 206), "Sec. 31(a)(ii)", ["2.05", "2.06"]),
    (c.Amend("ofp1", "a1", 60), "Sec. 31", ["a1"]),
    (c.Amend("ofp2", "o1", 0), "7110", ["not 0"]),
    (c.Amend("ofp2", "o1", 3, 301), "7050", ["3.01", "3.00", "3.05"]),
    (c.Amend("mm1", "q1.bid", 5, 210), "7130", ["2.10"]),
    (c.Cancel("ofp3", "o1"), "7130", ["o1", "ofp3"]),
    (c.Cancel("mm2", "q1"), "7130", ["q1", "mm2"]),
    (c.PlaceOrder("ofp2", XYZ, BUY, 1_000_001, 210), "7110", ["1,000,000", "1,000,001"]),
    (c.PlaceOrder("ofp2", XYZ, SELL, 1, 0), "7110", ["0.01", "0.00"]),
    (c.Quote("ofp2", XYZ, Level(1, 200), None), "7130", ["ofp2"]),
    (c.Quote("mm1", XYZ, Level(1, 207), Level(1, 206)), "7130", ["2.07", "2.06"]),
    (c.Quote("mm1", XYZ, Level(1, 201), Level(1, 302)), "7050", ["3.02"]),
]


@pytest.mark.parametrize(("command", "paragraph", "numbers"), REJECTIONS)
def test_a_rejection(market, command, paragraph, numbers):
    market.advance(400)
    before = frozen(market.state)
    outcome = market.apply(400, command)
    reason = outcome.rejection
    assert outcome.events == [Rejected(400, command.by, reason)]
    assert frozen(market.state) == before
    assert reason.rule.paragraph.startswith(paragraph)
    entry = RULES[reason.rule.id].citation
    assert reason.rule in (entry, applied_to(Mechanism.FACILITATION, entry))
    assert [each for each in numbers if each not in reason.text] == []


def test_the_comparison_of_states_notices_the_smallest_change(market):
    before = frozen(market.state)
    accepted(market, c.Amend("mm1", RESPONSE, 29))
    assert frozen(market.state) != before


@pytest.mark.parametrize("late_by", [0, 1, 340])
@pytest.mark.parametrize(
    "command",
    [c.Respond("mm2", 10, 204, "a1"), c.Respond("mm2", 10, 204, None, XYZ), c.Pull("mm1", "a1")],
)
def test_whoever_is_late_is_told_by_how_much(market, command, late_by):
    outcome = market.apply(1000 + late_by, command)
    assert outcome.events[-1] == Rejected(
        1000 + late_by, command.by, outcome.rejection, "a1", late_by
    )
    assert f"late by {late_by} ms" in outcome.rejection.text


def test_a_hidden_response_cannot_be_told_from_no_response(market):
    probe = c.Cancel("mm2", RESPONSE)
    while_there = market.apply(400, probe).rejection
    accepted(market, c.Cancel("mm1", RESPONSE))
    assert while_there is not None
    assert market.apply(400, probe).rejection == while_there
