"""The market does what the table of mechanisms says, and the table says what the rules do."""

import pytest
from msgspec.structs import replace

from engine.core import Core
from engine.protocol import commands as c
from engine.protocol.mechanisms import TRAITS, Mechanism, Traits
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, Role
from engine.view.visibility import may_see
from tests.support.trading import SERIES, XYZ

STARTS = {
    Mechanism.FACILITATION: c.Facilitate("ofp", XYZ, BUY, 500, 205),
    Mechanism.SOLICITATION: c.Solicit("ofp", XYZ, BUY, 500, 205, "contra"),
    Mechanism.PIP: c.StartPip("ofp", XYZ, BUY, 500, 205),
}


def started(mechanism):
    core = Core()
    for name, role in (("ofp", Role.OFP), ("contra", Role.OFP), ("mm", Role.MM)):
        core.apply(0, c.AddParticipant(name, role))
    core.apply(0, c.ListSeries(SERIES))
    core.apply(0, c.SetAway(XYZ, Level(10, 200), Level(10, 210)))
    return core, core.apply(0, STARTS[mechanism])


def seen_of_a_response(mechanism):
    """What the initiator sees as a response is made, changed and withdrawn."""
    core, _ = started(mechanism)
    made = core.apply(1, c.Respond("mm", 30, 204, "a1"))
    change = {"price": 203} if mechanism.is_pip else {"quantity": 20}
    outcomes = [
        made,
        core.apply(2, c.Amend("mm", made.subject, **change)),
        core.apply(3, c.Pull("mm", "a1")),
    ]
    assert not any(each.rejection for each in outcomes)
    events = [event for each in outcomes for event in each.events if may_see("ofp", event)]
    # A book update is sent whenever an order ends, so it counts only if it shows something.
    return [event for event in events if getattr(event, "asks", True)]


def alter(monkeypatch, mechanism, **traits):
    monkeypatch.setitem(TRAITS, mechanism, replace(mechanism.traits, **traits))


def test_every_mechanism_has_a_row_and_only_pips_and_exposures_are_open():
    assert set(TRAITS) == set(Mechanism)
    assert {each for each in Mechanism if not each.traits.sealed} == {
        "pip",
        "copip",
        "upip",
        "exposure",
    }


@pytest.mark.parametrize("mechanism", STARTS)
def test_responses_are_hidden_unless_the_table_says_otherwise(mechanism, monkeypatch):
    monkeypatch.setitem(TRAITS, mechanism, Traits("New Auction", "new", "7999"))
    assert seen_of_a_response(mechanism) == []
    alter(monkeypatch, mechanism, sealed=False)
    assert seen_of_a_response(mechanism)[0].improvements == (Level(30, 204),)


@pytest.mark.parametrize("mechanism", STARTS)
def test_the_period_and_cancelling_follow_the_table(mechanism, monkeypatch):
    for cancellable in (True, False):
        alter(monkeypatch, mechanism, cancellable=cancellable, period=250, period_setting=None)
        core, _ = started(mechanism)
        assert core.market.next_deadline() == 250
        assert (core.apply(1, c.Cancel("ofp", "a1")).rejection is None) is cancellable


@pytest.mark.parametrize("mechanism", [Mechanism.FACILITATION, Mechanism.SOLICITATION])
def test_the_least_size_follows_the_table(mechanism, monkeypatch):
    alter(monkeypatch, mechanism, least_size=501)
    assert "at least 501 contracts, not 500" in started(mechanism)[1].rejection.text
