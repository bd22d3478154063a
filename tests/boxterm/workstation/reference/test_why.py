"""The explanation."""

from engine.protocol.commands import SetPhase
from engine.protocol.terms import Phase


def test_an_opening_leaves_the_explanation_being_read(seats):
    ofp, _ = seats
    ofp.run("cross 10 @ 2.05")
    ofp.settle(SetPhase(Phase.CLOSE))
    ofp.settle(SetPhase(Phase.PRE_OPEN))
    ofp.run("buy 10 @ 2.05", "sell 10 @ 2.05")
    ofp.settle(SetPhase(Phase.OPEN))
    assert "open" in ofp.read("tape")
    assert "Customer Cross" in ofp.read("why")


def test_a_market_orders_explanation_counts_what_the_opening_filled(seats):
    ofp, mm = seats
    ofp.run("away - / -", "phase pre-open", "buy 20 @ market")
    mm.run("sell 15 @ 2.05")
    ofp.run("phase open")
    assert "Filled 15 of 20; the rest was cancelled." in ofp.read("why")
