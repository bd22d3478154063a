"""`boxterm shell` in a real pty. The clock is paused, so nothing depends on the machine's speed."""

import os
import re
import signal

import pytest

from tests.support.engines import children_of, eventually, is_running

SCENE = """\
participant ofp1 ofp
participant mm2 mm
series XYZ 2027-01-15 55 put
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
note The scene is set.
"""


@pytest.fixture
def start(play):
    def started(*arguments):
        terminal = play("shell", "--role", "mm", *arguments, scenario=SCENE, size=(80, 24))
        terminal.wait_for("The scene is set.")
        terminal.send("pause\r")
        terminal.wait_for("Paused at")
        return terminal

    return started


def test_one_key_answers_and_the_toolbar_counts_down(start):
    shell = start()
    shell.wait_for("XYZ Jan 50 C, NBBO 2.00 / 2.10")
    shell.send("ofp1: facilitate buy 100 @ 2.05 as a\rstep 400ms\r")
    shell.wait_for(re.compile(r"FACILITATION a1 +600 ms.*\[2\] 2.04"))
    shell.press("2")
    shell.wait_for("Accepted: respond 100 @ 2.04")
    shell.send("wait 600ms\rexpect fill a 100 @ 2.04\r")
    assert "you SOLD 100 @ 2.04" in shell.wait_for("That holds.")
    shell.press("ctrl+d")
    assert shell.wait_exit() == 0
    assert re.search(r"Debrief\n +Contracts traded +100", shell.text())


def test_news_goes_above_what_is_half_typed_and_function_keys_still_work(start):
    shell = start()
    shell.send("ofp1: facilitate buy 100 @ 2.05\r")
    shell.wait_for("1000 ms")
    shell.press("-")
    shell.wait_for("50 at [1] 2.05")
    shell.send("buy 123")
    shell.press("f7")
    shell.wait_for(re.compile(r"Accepted: respond 50 @ 2.03.*\nyou> buy 123\n"))
    shell.press("f8")
    shell.wait_for(re.compile(r"Accepted: pull a1\n(.*\n)*you> buy 123\n"))


def test_completion_history_and_errors(start, home):
    shell = start()
    shell.send("select XYZ Jan 55\t")
    shell.wait_for("you> select XYZ Jan 55 P")
    shell.press("enter")
    shell.wait_for("Selected XYZ Jan 55 P")
    shell.send("buy 1 @ 2.055\r")
    shell.wait_for("finer than a cent")
    shell.send("quit\r")
    assert shell.wait_exit() == 0
    again = start()
    again.wait_for(re.compile(r"Paused at.*\nyou>\n"))  # drawing a prompt loads its history
    again.press("up", "up", "up")
    again.wait_for("you> buy 1 @ 2.055")


def test_plain_has_no_toolbar_colour_or_chart(start):
    shell = start("--plain")
    shell.send("book\r")
    screen = shell.wait_for("away 100 @ 2.00 / 100 @ 2.10")
    assert "P&L" not in screen
    shell.send("ofp1: facilitate buy 100 @ 2.05\rrespond 100 @ 2.04\rstep 1s\r" * 3 + "quit\r")
    assert shell.wait_exit() == 0
    assert re.search(rb"Auctions answered +3", shell.output) and b"Reactions" not in shell.output
    assert set(re.findall(rb"\x1b\[([0-9;]*)m", shell.output)) <= {b"0", b""}


def test_it_asks_for_the_role(play):
    shell = play("shell")
    shell.wait_for("market maker?")
    shell.send("ofp\r")
    shell.wait_for(re.compile(r"you> *\n.*\n.*NBBO"))


def test_a_killed_engine_comes_back_and_the_scenario_goes_on(play):
    shell = play("shell", "--role", "mm", scenario=SCENE + "wait 50s\nnote The second act.")
    shell.wait_for("The scene is set.")
    shell.wait_for(re.compile(r"09:30:\d\d\.[1-9]"))
    os.kill(children_of(shell.process.pid)[0], signal.SIGKILL)
    shell.wait_for("You are connected again.")
    shell.send("buy 5 @ 1.90\rspeed 100\r")
    screen = shell.wait_for("The second act.")
    assert "Accepted: buy 5 @ 1.90" in screen and "paused" not in screen


def test_run_plays_a_file(start, tmp_path):
    (tmp_path / "more.box").write_text("note And now for more.\n")
    shell = start()
    shell.send("run more.box\r")
    shell.wait_for("And now for more.")


def test_pasted_lines_stop_at_a_bad_one(start):
    shell = start()
    shell.send("\x1b[200~note one\nbogus\nnote two\x1b[201~\r")
    assert "note two" not in shell.wait_for("1 more line was not run.")


def test_closing_the_terminal_ends_the_shell_and_its_engine(start):
    shell = start()
    (engine,) = children_of(shell.process.pid)
    shell.hang_up()
    eventually(lambda: shell.process.poll() is not None and not is_running(engine))
