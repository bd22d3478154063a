"""Leaving free play, in a real pty."""

import re

from boxterm.training.progress import Progress, path
from tests.support.paused_scenarios import BROADCAST, OFP_DESK


def leave(terminal):
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    after = bytes(terminal.output).rpartition(b"\x1b[?1049l")[2].decode()
    return " ".join(re.sub(r"\x1b\[[0-9;?<>]*[a-zA-Z]", "", after).split())


def trade_with_own_customer(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.command("sell 10 @ 2.05 for broker-dealer")
    terminal.command("buy 10 @ 2.05")
    terminal.wait_for("Flags 1")
    return leave(terminal)


def attempts():
    with Progress("you") as progress:
        return [(a.activity, a.passed, a.rules, a.reaction_ms) for a in progress.attempts()]


def test_a_market_maker_sees_fills_and_reaction_times(play):
    terminal = play(scenario=BROADCAST.replace("pause", "wait 340ms\npause"))
    terminal.wait_for("paused")
    terminal.press("2")
    terminal.wait_for("your response 100 @ 2.04")
    terminal.press("space")
    terminal.wait_for("SOLD 100 @ 2.04")
    text = leave(terminal)
    assert "Contracts traded 100 P&L -$100" in text  # sold a cent under the mark of 2.05
    assert "Auctions answered 1 mean 340 ms" in text
    assert "sold 100 XYZ Jan 50 C @ 2.04" in text
    assert attempts() == [("play", True, [], 340)]


def test_an_ofp_sees_improvement_and_flags(play):
    text = trade_with_own_customer(play)
    assert "Flags 1" in text
    assert "Price improvement $0" in text  # its own offer was the NBBO
    assert "unexposed-principal Sec. 17 .03" in text
    assert attempts() == [("play", False, ["unexposed-principal"], None)]


def test_a_progress_file_that_cannot_be_used_does_not_cost_the_debrief(play):
    path().parent.mkdir(parents=True, exist_ok=True)
    path().write_text("my notes\n" * 50)
    text = trade_with_own_customer(play)
    assert "Contracts traded 20" in text
    assert "Not saved to your progress" in text


def test_looking_around_brings_no_debrief(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    assert "Debrief" not in leave(terminal)
