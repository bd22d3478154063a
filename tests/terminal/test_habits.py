"""What people expect of any terminal program."""

import re
import shlex
from base64 import b64encode
from random import Random

import pytest

from tests.support.terminal import BOXTERM, Terminal

SCENE = "series XYZ 2027-01-15 50 call\naway 100 @ 2.00 / 100 @ 2.10\n"
# Whole and broken escape sequences, which pure noise would hardly ever make.
PIECES = (
    *(b"\x1b", b"\x1b[", b"\x1b[<", b"\x1bO", b"\x1b]", b";", b":", b"u", b"M", b"m", b"~", b"t"),
    *(b"0", b"1", b"35", b"48", b"55357", b"99999999999", b"-1", b"R", b"$y", b"?", b"\x1b[M"),
    *(b"\xe9", b"\xff", b"\xc3", b"\xed\xa0\x80", b"\xf0\x9f", b"\x00", b"\xe2\x80\xae", b"note "),
)
LEAVING = {0x03, 0x04, 0x11, 0x13, 0x1A, 0x1C}  # these are meant to end or stop a program


def noise(seed):
    dice = Random(seed)
    for _ in range(40):
        data = dice.randbytes(6) + b"".join(dice.choices(PIECES, k=14)) + dice.choice((b"", b"\r"))
        yield bytes(byte for byte in data if byte not in LEAVING)
    yield from (b"\x1b[99999999999u", b"\x1b[55357u", b"\x1b[<99;-1;-1M", b"\x1b[48;40;120;0;0t")


@pytest.fixture
def seat(play):
    terminal = play("--role", "ofp", scenario=SCENE)
    terminal.wait_for("2.00 / 2.10")
    return terminal


def leave_and_note(seat):
    for _ in range(3):
        seat.pump(0.2)  # or the escape would be read as the start of a sequence
        seat.press("escape")
    seat.pump(0.3)
    seat.command("note still here")


def abandon_and_note(shell):
    for _ in range(2):
        shell.pump(0.6)
        shell.press("ctrl+c")
    shell.pump(0.2)
    shell.send_bytes(b"note caf\xe9 still here\r")


@pytest.mark.parametrize("seed", range(3))
def test_no_bytes_from_a_terminal_end_the_workstation(seat, seed):
    for data in noise(seed):
        seat.send_bytes(data)
        seat.pump(0.01)
    seat.keep_trying(leave_and_note, "» still here")
    seat.press("ctrl+q")
    assert seat.wait_exit() == 0 and b"Traceback" not in seat.output, seat.text()


@pytest.mark.parametrize("seed", range(2))
def test_no_bytes_from_a_terminal_end_the_shell(play, seed):
    shell = play("shell", "--role", "ofp", scenario=SCENE)
    shell.wait_for("you>")
    for data in noise(seed):
        shell.send_bytes(data)
        shell.pump(0.01)
    shell.keep_trying(abandon_and_note, re.compile("^caf. still here", re.MULTILINE))
    shell.send("quit\r")
    assert shell.wait_exit() == 0 and b"Traceback" not in shell.output


def test_a_crash_does_not_exit_0(tmp_path):
    program = (
        "import os; from boxterm.cli import main; from textual.drivers import linux_driver\n"
        "linux_driver.LinuxDriver.run_input_thread = lambda self: 1 / 0\nmain()"
    )
    with Terminal([BOXTERM[0], "-c", program, "--role", "mm"], cwd=tmp_path) as terminal:
        assert terminal.wait_exit() == 1 and b"ZeroDivisionError" in terminal.output


@pytest.mark.parametrize(("front_end", "sign"), [("play", "connected"), ("shell", "you>")])
def test_ctrl_z_suspends_and_fg_comes_back(tmp_path, front_end, sign):
    with Terminal(["bash", "--norc", "-i"], env={"PS1": "ready$ "}, cwd=tmp_path) as terminal:
        terminal.send(shlex.join([*BOXTERM, front_end, "--role", "mm"]) + "\r")
        terminal.wait_for(sign)
        terminal.press("ctrl+z")
        terminal.wait_for("Stopped")
        terminal.send("clear; fg; echo ended $?\r")
        terminal.wait_for(lambda screen: sign in screen and "Stopped" not in screen)
        terminal.press("ctrl+q")
        terminal.wait_for("ended 0")


@pytest.mark.parametrize("word", ["q", "quit"])
def test_the_way_out_of_an_editor(seat, word):
    seat.command(word)
    assert seat.wait_exit() == 0


def test_quitting_while_a_form_appears(tmp_path):
    program = (
        "from boxterm.cli import main; from textual.widgets._select import SelectCurrent as S\n"
        "compose = S.compose; S.compose = lambda self: self.app.exit() or compose(self)\nmain()"
    )
    with Terminal([BOXTERM[0], "-c", program, "--role", "ofp"], cwd=tmp_path) as terminal:
        terminal.wait_for("NBBO")
        terminal.press("b")
        assert terminal.wait_exit() == 0, terminal.text()


def test_pasted_lines_run_in_turn_and_stop_at_an_error(seat):
    seat.press(":")
    seat.paste("buy 7 @ 2.01 as b  # first\ramend b 9\rbuy many\rcancel b\r")
    seat.wait_for("1 more pasted line was not run")
    seat.wait_for(re.compile(r"9 +2.01 │"))


def test_the_bar_moves_by_word_and_takes_a_click(seat):
    seat.send(":note one three")
    seat.press("ctrl+left")
    seat.send("two ")
    seat.pump(0.3)
    seat.click(*seat.find("one two three"))
    seat.pump(0.2)
    seat.send("zero \r")
    seat.wait_for("» zero one two three")


def test_a_response_key_goes_ahead_of_typing(play):
    auction = "participant ofp1 ofp\nwait 1s\nspeed 0.1\nofp1: facilitate buy 100 @ 2.05\nwait 1s"
    seat = play("--role", "mm", scenario=SCENE + auction)
    seat.wait_for("connected")
    seat.send(":note half")
    seat.wait_for("FACILITATION")
    seat.press("f6")
    seat.wait_for("your response 100 @ 2.04")
    seat.send(" done\r")
    seat.wait_for("» half done")


@pytest.mark.parametrize(("key", "text"), [("l", "2.00 / 2.10"), ("?", "Respond a cent better")])
def test_dragging_over_text_copies_it(seat, key, text):
    seat.press(key)
    seat.pump(0.5)
    seat.drag(*seat.find(text), len(text) - 1)
    seat.wait_for("Copied")
    assert b"\x1b]52;c;" + b64encode(text.encode()) + b"\a" in seat.output


def test_a_form_is_filled_in_with_the_mouse(seat):
    seat.press("b")
    seat.wait_for("▼")
    seat.pump(0.5)
    seat.click(*seat.find("day"))
    seat.click(*seat.find("gtc"))
    seat.wait_for(": buy 10 @ 2.05 gtc for customer")
    seat.click(*seat.find("10  "))
    seat.pump(0.2)
    seat.send("7\r")
    seat.wait_for("✓ buy 710 @ 2.05 gtc")


def test_a_list_longer_than_its_panel_has_a_scrollbar(seat):
    seat.press("o")
    assert "┃" not in seat.wait_for("You have no orders")
    seat.paste("\n".join(["buy 1 @ 2.01"] * 40))
    seat.wait_for("┃")


@pytest.mark.parametrize("env", [{"TERM": "dumb"}, {"PYTHONIOENCODING": "latin-1"}])
@pytest.mark.parametrize("subcommand", ["play", "learn"])
def test_a_plain_terminal_is_pointed_to_the_shell(play, env, subcommand):
    terminal = play(subcommand, env=env)
    assert terminal.wait_exit() == 2
    assert b"boxterm shell --plain" in terminal.output and b"\x1b" not in terminal.output
