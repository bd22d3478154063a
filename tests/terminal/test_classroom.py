"""One exchange for a room, on loopback."""

import csv
import os
import re
import signal
import subprocess

import pytest

from boxterm.client.api import join_room
from boxterm.client.joining import JoinCode
from boxterm.client.process import EngineError
from tests.support.engines import children_of, eventually, is_running
from tests.support.terminal import BOXTERM

SCENE = """
participant ofp1 ofp
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
pause
ofp1: facilitate buy 100 @ 2.05
"""


@pytest.fixture
def served(play):
    server = play("serve", "--no-bots", size=(200, 24))
    server.wait_for("ctrl+c")
    return server, *re.findall(r"boxterm join (\S+)", server.text())


def test_a_class_from_joining_to_the_results(play, served, tmp_path):
    server, trainees, instructors = served
    assert trainees.startswith("trainee@127.0.0.1:")
    (tmp_path / "scene.box").write_text(SCENE)
    ann = play("join", trainees, "--role", "mm", "--name", "ann")
    teacher = play("join", instructors)
    server.wait_for("ann has joined")
    teacher.wait_for(lambda text: re.search(r"ann +mm +[\d.]+ ms", text))
    assert "pause" not in ann.wait_for("connected"), "no key that only the instructor has"
    teacher.press("enter")
    teacher.wait_for("Tickets go to an OFP")
    ann.command("pause")
    ann.wait_for("Only the instructor")
    teacher.command("run scene.box")
    ann.wait_for("FACILITATION")
    ann.press("2")
    ann.wait_for("your response")
    teacher.press(".")
    ann.wait_for("SOLD 100 @ 2.04")
    teacher.command("results class.csv")
    teacher.wait_for("The results are in")
    with (tmp_path / "class.csv").open(encoding="utf-8-sig") as file:
        [row] = csv.DictReader(file)
    # Short 100 at 2.04, marked at the middle of 2.00 / 2.10.
    assert (row["name"], row["contracts"], row["profit"]) == ("ann", "100", "-100.00")
    teacher.command("show a1")
    ann.wait_for("other auctions")
    teacher.command("rewind 500ms")
    ann.wait_for("The exchange has gone back to")
    teacher.command("remove ann")
    ann.wait_for("The instructor has removed this seat")
    ann.wait_for("disconnected")


def test_a_seat_is_its_owners_alone_and_outlasts_a_killed_engine(play, served):
    server, trainees, _ = served
    seat = ("join", trainees, "--role", "ofp", "--name", "bo")
    first = play(*seat)
    server.wait_for("bo has joined")
    second = play(*seat)
    assert second.wait_exit() == 2
    assert b"already seated" in second.output
    first.press("ctrl+q")
    assert first.wait_exit() == 0
    [killed] = children_of(server.process.pid)
    os.kill(killed, signal.SIGKILL)
    server.wait_for("is restarting")
    play(*seat).wait_for("● connected")
    [engine] = children_of(server.process.pid)
    server.press("ctrl+c")
    assert server.wait_exit() == 0
    eventually(lambda: not is_running(engine))


def test_a_seat_at_a_prompt(play, served):
    server, trainees, instructors = served
    cy = play("join", trainees, "--role", "ofp", "--name", "cy", "--plain")
    server.wait_for("cy has joined")
    cy.wait_for("connected as cy")
    cy.send("results\r")
    cy.wait_for("Only the instructor")
    teacher = play("join", instructors, "--shell")
    teacher.wait_for("connected as")
    teacher.send("note Welcome, all\r")
    assert "P&L" not in cy.wait_for("Welcome, all")


def test_a_scenario_run_from_a_pipe_is_played_to_its_end(served, tmp_path):
    (path := tmp_path / "scene.box").write_text("wait 300ms\nparticipant last mm")
    seat = [*BOXTERM, "join", served[2], "--shell"]
    subprocess.run(seat, input=f"run {path}".encode(), capture_output=True, check=True)
    with join_room(served[1]) as watcher:
        assert "last" in watcher.board.participants


def test_a_resumed_class_gives_each_seat_back_to_its_owner_by_a_new_code(play, served, home):
    def orders(code, **options):
        seat = ("join", code, "--role", "mm", "--name", "ann", "--shell")
        lines = {"input": "orders\n", "capture_output": True, "text": True}
        done = subprocess.run([*BOXTERM, *seat], **lines, **options)
        return done.stdout + done.stderr

    server, old, instructors = served
    orders(old)
    with join_room(instructors) as teacher:
        teacher.run("series XYZ 2027-01-15 50 call\nann: buy 5 @ 1.50 gtc")
    server.press("ctrl+c")
    assert server.wait_exit() == 0
    resumed = play("serve", "--resume", *home.glob("recordings/*.boxrec"), size=(200, 24))
    new = re.findall(r"boxterm join (\S+)", resumed.wait_for("ctrl+c"))[0]
    assert JoinCode.read(new).key != JoinCode.read(old).key
    assert "kept for its owner" in orders(new, env=os.environ | {"BOXTERM_HOME": str(home / "x")})
    assert "buy 5 XYZ Jan 50 C @ 1.50" in orders(new)


def test_a_code_survives_mail_but_not_a_slip():
    code = JoinCode("[::1]:7531", bytes(range(32)), "ab" * 12, True)
    text = str(code)
    assert JoinCode.read(f" {text[:40]}\n{text[40:].upper()} ") == code
    for slip in (text[:-3], text[:40] + ("a" if text[40] != "a" else "b") + text[41:], "hello"):
        with pytest.raises(EngineError, match="join code"):
            JoinCode.read(slip)
