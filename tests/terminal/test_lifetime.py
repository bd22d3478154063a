"""The engine starts with boxterm wherever that is run, and ends with it however that ends."""

import os
import signal
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from engine.protocol.commands import Respond
from engine.recording import Recording
from tests.support.engines import children_of, eventually, is_running
from tests.support.paused_scenarios import BROADCAST, MARKET, win_the_auction
from tests.support.terminal import BOXTERM, Terminal

ENTER_SCREEN, LEAVE_SCREEN = b"\x1b[?1049h", b"\x1b[?1049l"


def engine_of(terminal):
    (pid,) = children_of(terminal.process.pid)
    return pid


def socket_folders(home):
    return list(home.glob("**/boxterm-*"))


@pytest.fixture
def home(monkeypatch, home):
    """Short enough for a socket, which pytest's own folders may not be."""
    with TemporaryDirectory(dir="/tmp") as folder:
        monkeypatch.setenv("BOXTERM_HOME", folder)
        yield Path(folder)


@pytest.mark.parametrize("ending", ["ctrl+q", "SIGTERM", "SIGHUP", "SIGINT", "SIGKILL", "hang up"])
def test_nothing_is_left_and_nothing_is_lost(play, home, ending):
    terminal = play(scenario=f"{BROADCAST}wait 60s\n")
    terminal.wait_for("paused")
    terminal.press("2")
    terminal.wait_for("your response")
    engine = engine_of(terminal)
    assert socket_folders(home)
    if ending == "ctrl+q":
        terminal.press(ending)
    elif ending == "hang up":
        terminal.hang_up()
    else:
        terminal.process.send_signal(signal.Signals[ending])
    code = terminal.wait_exit()
    eventually(lambda: not is_running(engine))
    assert not socket_folders(home)
    assert b"Traceback" not in terminal.output
    if ending not in ("SIGKILL", "hang up"):
        assert code == 0
        assert LEAVE_SCREEN in terminal.output
    (recording,) = (home / "recordings").iterdir()
    commands = [entry.command for entry in Recording(recording).entries()]
    assert [(c.by, c.price) for c in commands if isinstance(c, Respond)] == [("you", 204)]


def test_a_terminal_that_closes_without_a_signal_ends_it_too(home):
    """As under nohup, or a shell that does not pass the hang-up on."""
    shell = ("sh", "-c", 'trap "" HUP; "$@"; exit', "sh")
    with Terminal([*shell, *BOXTERM, "--role", "mm"]) as terminal:
        terminal.wait_for("connected")
        (boxterm,) = children_of(terminal.process.pid)
        terminal.hang_up()
        try:
            eventually(lambda: not is_running(boxterm))
        finally:
            if is_running(boxterm):
                os.kill(boxterm, signal.SIGKILL)
    eventually(lambda: not socket_folders(home))


def test_quitting_before_picking_a_role_leaves_nothing(play, home):
    terminal = play()
    terminal.wait_for("Pick a role")
    engine = engine_of(terminal)
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    assert not is_running(engine) and not socket_folders(home)


def test_two_copies_do_not_disturb_each_other(play):
    first, second = play(scenario=BROADCAST), play(scenario=BROADCAST)
    second.wait_for("paused")
    win_the_auction(first)
    first.press("ctrl+q")
    assert first.wait_exit() == 0
    assert "SOLD" not in second.wait_for("FACILITATION")
    win_the_auction(second)


def test_a_killed_engine_is_restarted_and_its_auction_cancelled(play, home):
    terminal = play(scenario=f"{BROADCAST}wait 60s\n")
    terminal.wait_for("FACILITATION")
    terminal.command("buy 7 @ 1.50")
    terminal.wait_for("✓ buy 7")
    os.kill(engine_of(terminal), signal.SIGKILL)
    terminal.wait_for("disconnected")
    terminal.wait_for("a1 was cancelled: The engine stopped")
    terminal.command("cancel o1")
    terminal.wait_for("✓ cancel o1")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    assert b"Traceback" not in terminal.output
    assert not socket_folders(home)


def test_a_stray_engine_py_is_not_run(play, tmp_path):
    (tmp_path / "engine.py").write_text("open('ran', 'w')")
    win_the_auction(play(scenario=BROADCAST, cwd=tmp_path))
    assert not (tmp_path / "ran").exists()


def test_a_home_too_long_for_a_socket_still_plays(play, home, tmp_path):
    long = tmp_path / ("a very long name, with spaces and ünïcode " * 4)
    terminal = play(scenario=BROADCAST, env={"BOXTERM_HOME": str(long), "TMPDIR": str(home)})
    win_the_auction(terminal)
    assert socket_folders(home)
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    assert not socket_folders(home)
    assert list(long.glob("recordings/*.boxrec"))


@pytest.mark.parametrize(
    ("arguments", "scenario", "cause"),
    [
        (["--record", "kept"], None, "kept: it already exists"),
        (["--record", "kept/under"], None, "Cannot record to"),
        (["--record", "long" * 70], None, "Cannot record to"),
        (["--keymap", "nonesuch"], None, "no such keymap"),
        (["--speed", "nan"], None, "speed"),
        (["--scenario", "absent.box"], None, "Cannot read the file"),
        ([], f"{MARKET}wait 5s\nofp9: buy 1 @ 2.00\n", "scene0.box:7:1"),
        (["--role", "ofp"], BROADCAST, "written for the role mm"),
    ],
)
def test_bad_input_exits_2_before_the_screen_opens(
    play, home, tmp_path, arguments, scenario, cause
):
    (tmp_path / "kept").write_text("precious")
    terminal = play(*arguments, scenario=scenario)
    assert terminal.wait_exit() == 2
    assert cause.encode() in terminal.output
    assert ENTER_SCREEN not in terminal.output and b"Traceback" not in terminal.output
    assert (tmp_path / "kept").read_text() == "precious"
    assert not socket_folders(home)
    assert not list(home.glob("recordings/*"))
