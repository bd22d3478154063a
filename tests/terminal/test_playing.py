"""Both roles, played with real keys in a real pty against a real engine process."""

import re

import pytest

from tests.support.paused_scenarios import BROADCAST, MARKET, OFP_DESK, win_the_auction


@pytest.mark.parametrize("size", [(120, 40), (80, 24)])
def test_one_key_wins_the_auction(play, size):
    terminal = play(scenario=BROADCAST, size=size)
    terminal.wait_for(re.compile(r"BUYS 100 +XYZ Jan 50 C @ 2\.05"))
    win_the_auction(terminal)
    terminal.wait_until_gone("FACILITATION")


def test_a_key_answers_while_the_clock_runs(play):
    scenario = f"{MARKET}ofp1: facilitate buy 100 @ 2.05\n"
    terminal = play("--role", "mm", "--speed", "0.02", scenario=scenario)
    terminal.wait_for("FACILITATION")
    terminal.press("2")
    terminal.wait_for("your response 100 @ 2.04")
    terminal.command("speed 5")
    terminal.wait_for("SOLD 100 @ 2.04")


def test_a_second_key_replaces_the_response(play):
    terminal = play(scenario=BROADCAST)
    terminal.wait_for("paused")
    terminal.press("3")
    terminal.wait_for("your response 100 @ 2.03")
    terminal.press("1")
    terminal.wait_for("your response 100 @ 2.05")
    terminal.press("space")
    assert "SOLD 100" not in terminal.wait_for("SOLD 60 @ 2.05")  # the OFP keeps its 40%


def test_a_pulled_response_gets_nothing(play):
    terminal = play(scenario=f"{BROADCAST}wait 1s\nnote It is over.\n")
    terminal.wait_for("paused")
    terminal.press("2")
    terminal.wait_for("your response 100 @ 2.04")
    terminal.press("0")
    terminal.wait_until_gone("your response 100")
    terminal.press("space")
    assert "SOLD" not in terminal.wait_for("It is over.")


def test_a_late_key_says_how_late(play):
    terminal = play(scenario=BROADCAST.replace("pause", "wait 1140ms\npause"))
    terminal.wait_for("paused")
    terminal.press("2")
    assert "SOLD" not in terminal.wait_for("late by 140 ms")


def test_a_function_key_answers_without_disturbing_what_is_typed(play):
    terminal = play(scenario=BROADCAST)
    terminal.wait_for("paused")
    terminal.send(":quote 10")
    terminal.press("f6")
    terminal.send(" @ 1.95")
    terminal.wait_for("your response 100 @ 2.04")
    terminal.wait_for(": quote 10 @ 1.95")


def test_an_ofp_facilitates_from_the_form(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.send("f\t200\t2.06")
    terminal.wait_for("facilitate buy 200 @ 2.06")
    terminal.press("enter")
    terminal.wait_for("FACILITATION")
    terminal.press("space")
    terminal.wait_for("BOUGHT 200 @ 2.06")
    terminal.wait_for("SOLD 200 @ 2.06")


def test_an_ofp_facilitates_from_the_command_bar_and_keeps_forty_percent(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.command("facilitate sell 100 @ 2.05")
    terminal.wait_for("FACILITATION")
    terminal.command("mm1: respond 100 @ 2.05")
    terminal.press("space")
    terminal.wait_for("SOLD 100 @ 2.05")
    terminal.wait_for("BOUGHT 40 @ 2.05")


def test_an_ofp_cancels_a_facilitation(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.command("facilitate buy 100 @ 2.05 as block")
    terminal.wait_for("FACILITATION")
    terminal.press("x")
    assert "BOUGHT" not in terminal.wait_until_gone("FACILITATION")
    terminal.command("expect status block cancelled")
    terminal.wait_for("That holds.")


@pytest.mark.parametrize(("keys", "seat"), [("o", "you, OFP"), ("\x1b[B\r", "you, market maker")])
def test_the_first_screen_asks_for_a_role(play, keys, seat):
    terminal = play()
    terminal.wait_for("Pick a role")
    terminal.send(keys)
    terminal.wait_for(seat)
    terminal.wait_for("Jan 50 C")


def test_a_mistyped_line_stays_in_the_bar_to_be_corrected(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.command("acilitate buy 100 @ 2.05")
    terminal.wait_for(re.compile(r"column 1: .*facilitate"))
    assert "FACILITATION" not in terminal.wait_for(": acilitate buy 100 @ 2.05")
    terminal.press("f", "enter")  # the cursor waits at the fault
    terminal.wait_for("FACILITATION")


def test_an_order_that_breaks_a_rule_gets_the_paragraph_and_the_numbers(play):
    terminal = play(scenario=OFP_DESK)
    terminal.wait_for("The desk is yours.")
    terminal.command("facilitate buy 49 @ 2.05")
    screen = terminal.wait_for(re.compile(r"Rejected.*Sec\. 31", re.DOTALL))
    rejection = screen.partition("Rejected")[2]
    assert "49" in rejection and "50" in rejection
    assert "FACILITATION" not in screen


def test_bots_join_a_scenario_only_when_asked(play):
    scenario = f"{MARKET}wait 20s\npause\nnote Twenty seconds on.\n"
    arguments = ("--role", "mm", "--seed", "1", "--speed", "20")
    alone = play(*arguments, scenario=scenario)
    crowded = play(*arguments, "--bots", scenario=scenario)
    for terminal in (alone, crowded):
        terminal.wait_for("Twenty seconds on.")
        terminal.press("a")
    crowded.wait_for(re.compile(r"a\d+ +(fac|sol) "))
    alone.wait_for("No auction has ended yet.")
