"""Replay, resume and rewind, in a real terminal."""

import os
import re

import pytest

from boxterm.training.progress import Progress
from engine.host.timeline import Timeline
from engine.protocol.launch import Setup
from tests.support.engines import eventually
from tests.support.paused_scenarios import BROADCAST


@pytest.fixture
def recorded(play, tmp_path):
    """The user rests a bid, and wins the auction a cent better."""
    path = tmp_path / "day.boxrec"
    terminal = play("--record", path, scenario=BROADCAST)
    terminal.wait_for("FACILITATION")
    terminal.command("buy 7 @ 1.50")
    terminal.press("2")
    terminal.wait_for("your response")
    terminal.press(".")
    terminal.wait_for("SOLD 100 @ 2.04")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    return path


def test_a_replay_shows_what_was_recorded_and_changes_nothing(play, recorded):
    before = recorded.read_bytes()
    terminal = play("replay")
    terminal.wait_for("SOLD 100 @ 2.04")
    terminal.wait_for("the end")
    terminal.press("space", "left")
    terminal.command("step 500ms")
    terminal.wait_for("FACILITATION")
    terminal.wait_for(lambda text: "SOLD 100 @ 2.04" not in text)
    terminal.command("buy 1 @ 1.00")
    terminal.wait_for("This is a replay")
    terminal.press(".")
    terminal.wait_for("SOLD 100 @ 2.04")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    assert recorded.read_bytes() == before


def test_resuming_keeps_the_queue_the_position_and_the_ids(play, recorded):
    terminal = play("resume", recorded)
    terminal.wait_for("SOLD 100 @ 2.04")
    terminal.command("buy 3 @ 1.50")
    terminal.wait_for("(o2)")
    terminal.command("ofp1: sell 8 @ 1.50 iso")
    terminal.wait_for("BOUGHT 8 @ 1.50")
    terminal.command("expect fill o1 7 @ 1.50")
    terminal.wait_for("That holds")
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0
    assert re.search(r"Contracts traded +108", terminal.text())
    with Progress("you") as progress:  # the one response is not counted again
        assert len(progress.attempts()) == 1


def test_resuming_prunes(play, home, tmp_path):
    (home / "config.toml").write_text("recordings-mb = 1")
    (home / "recordings").mkdir()
    old, newest = (home / "recordings" / f"2026010{day}-093000-abcd.boxrec" for day in (1, 2))
    for day, path in enumerate((old, newest), 1):
        timeline = Timeline(Setup("", str(path), "", ""))
        timeline.recorder.describe(padding=" " * 600_000)
        timeline.close(cleanly=True)
        os.utime(path, (day, day))
    terminal = play("resume")
    eventually(lambda: terminal.pump(0.05) or not old.exists())
    assert newest.exists()


def test_a_rewind_brings_the_auction_back_to_be_played_differently(play):
    terminal = play(scenario=BROADCAST)
    terminal.wait_for("FACILITATION")
    terminal.wait_for("paused")
    terminal.press("2", ".")
    terminal.wait_for("SOLD 100 @ 2.04")
    terminal.press("U")
    terminal.wait_for("Back at")
    terminal.wait_for(lambda text: "SOLD 100 @ 2.04" not in text)
    terminal.press(".")
    terminal.wait_for("FACILITATION")
    terminal.press("1", ".")
    terminal.wait_for("SOLD 60 @ 2.05")  # the OFP keeps its 40%


@pytest.mark.parametrize("subcommand", ["replay", "resume"])
def test_a_file_that_is_no_recording_is_named_and_left_alone(play, tmp_path, subcommand):
    path = tmp_path / "notes.box"
    path.write_text("hello")
    terminal = play(subcommand, path, size=(200, 24))
    assert terminal.wait_exit() == 2
    assert b"is not a boxterm recording" in terminal.output
    assert f"boxterm run {path}".encode() in terminal.output
    assert path.read_text() == "hello"


def test_an_explanation_is_folded_to_the_terminal(play, tmp_path):
    path = tmp_path / "a.box"
    path.write_text(
        "participant ofp1 ofp\nseries XYZ 2027-01-15 50 call\n"
        "ofp1: facilitate buy 100 @ 2.05\nwait 1s\n"
    )
    terminal = play("run", path, "--explain", size=(50, 60))
    assert terminal.wait_exit() == 0
    told = terminal.text().partition("\nok")[0].splitlines()[1:]
    assert any("40%" in line for line in told)
    assert all(line.startswith("  ") for line in told), "none is broken by the terminal's edge"
