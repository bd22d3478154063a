"""Scenarios for play in a terminal. Each stops the clock, so no test races the window."""

MARKET = """
participant ofp1 ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
"""
BROADCAST = f"participant you mm\n{MARKET}ofp1: facilitate buy 100 @ 2.05\npause\n"
OFP_DESK = f"participant you ofp\n{MARKET}pause\nnote The desk is yours.\n"


def win_the_auction(terminal):
    """In BROADCAST: a cent better for the whole order comes before the OFP's 40%."""
    terminal.wait_for("FACILITATION")
    terminal.wait_for("paused")
    terminal.press("2")
    terminal.wait_for("your response 100 @ 2.04")
    terminal.press("space")
    return terminal.wait_for("SOLD 100 @ 2.04")
