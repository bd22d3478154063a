"""The top line."""

from boxterm.workstation.bars import header
from engine.protocol.commands import SetLuld, SetPhase
from engine.protocol.terms import Luld, Phase
from tests.support.desks import CALL


def test_pre_open_shows_the_opening_price(seats):
    ofp, mm = seats
    ofp.settle(SetPhase(Phase.CLOSE))
    assert "CLOSED" in mm.read(header)
    ofp.settle(SetPhase(Phase.PRE_OPEN))
    ofp.run("buy 10 @ 2.05 gtc", "sell 10 @ 2.05")
    assert "PRE-OPEN" in mm.read(header)
    assert "would open 10 @ 2.05" in mm.read("book")
    assert "buy 10 @ 2.05 gtc" in ofp.read("orders")
    ofp.settle(SetPhase(Phase.OPEN))
    assert "you traded 20" in ofp.read("why")


def test_a_limit_state_fits_the_narrow_header(seats):
    _, mm = seats
    mm.settle(SetLuld(Luld.LIMIT, CALL.id))
    assert "Limit State" in mm.read(header)
    assert "XYZ is in a Limit State" in mm.message
