"""An instructor and three trainees, each in a pty, from the first assignment to the record."""

import csv
import os
import re
import signal
import subprocess

from boxterm.training.progress import Progress
from tests.support.engines import children_of
from tests.support.terminal import BOXTERM

LESSON = """title Blocks
participant you ofp
question What is the smallest block?
teaches facilitation-size
answer 50
"""
AUCTION = """participant ofp1 ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
pause
ofp1: facilitate buy 100 @ 2.06
mm1: respond 100 @ 2.06
"""


def test_an_assignment_a_question_two_rounds_a_crash_and_the_record(play, tmp_path, home):
    (tmp_path / "blocks.box").write_text(LESSON)
    server = play("serve", "--no-bots", "--record", "class.boxrec", size=(200, 24))
    trainees, instructors = re.findall(r"boxterm join (\S+)", server.wait_for("ctrl+c"))
    seats = {"ann": "mm", "bob": "mm", "cy": "ofp"}
    ann, bob, cy = everyone = [
        play("join", trainees, "--role", role, "--name", name, size=(80, 24))
        for name, role in seats.items()
    ]
    teacher = play("join", instructors)
    teacher.wait_for("3 here")

    def say(line, answer):
        teacher.command(line)
        return teacher.wait_for(answer)

    say("run blocks.box", "type: assign blocks.box")
    teacher.press("escape")
    teacher.wait_for("? help")
    say("assign blocks.box to ann, bob", "assigned to ann, bob")
    for seat, answers in ((ann, ["50"]), (bob, ["5", "40", "500"])):
        for answer in answers:
            seat.wait_for("enter answer")
            seat.send(f"{answer}\r")
            seat.wait_for(re.compile("✓ Right|✗ Wrong"))
            seat.press("enter")
    ann.wait_for("connected")
    room = teacher.wait_for(
        re.compile(r"bob .*! stuck: 3 misses.*ann .*lesson blocks: passed", re.S)
    )
    assert re.search(r"3 of 4 +Block size|3 of 4 .*Sec. 31 .02", room)

    teacher.paste(AUCTION)
    teacher.wait_for("✓ mm1: respond")
    say("ask", "0 of 3 have answered")
    for seat, answer in zip(everyone, ("40 60", "50 50", "40 60"), strict=True):
        seat.wait_for("Contracts for ofp1, mm1")
        seat.send(f"{answer}\r")
        seat.wait_for("Your answer is in")
    spread = teacher.wait_for("3 of 3 have answered")
    assert re.search(r"2  ofp1 40, mm1 60.*1  ofp1 50, mm1 50", spread, re.S) and "✗" not in spread
    say("show", "✗")
    for seat, verdict in zip(everyone, ("✓ Right", "✗ Wrong", "✓ Right"), strict=True):
        seat.wait_for(re.compile(f"{verdict}.*The order", re.S))

    say("round 60s seed 1", "Round 1 has begun")
    for seat in everyone:
        seat.wait_for(re.compile(r"round 1 [01]:\d\d"))
    say("pause", "paused")
    say("all: ticket buy 100 @ 2.10", "The ticket went to cy")
    cy.wait_for("Inbox 1")
    cy.command("facilitate buy 100 @ 2.08 ticket t1")
    ann.wait_for("FACILITATION")
    ann.press("2")
    ann.wait_for("your response")
    say("step 60s", "Round 1 is over")
    ann.wait_for(re.compile("1  ann +200 +200"))  # 100 sold at 2.07, which are worth 2.05
    cy.wait_for(re.compile("1  cy +350"))  # three cents under the best offer, and a ticket served

    say("round 30s", "Round 2 has begun")
    ann.wait_for(re.compile(r"round 2 0:\d\d.*P&L \$0"))
    os.kill(children_of(server.process.pid)[0], signal.SIGKILL)
    server.wait_for("is restarting")
    for _ in range(60):  # a note that gets through shows that both have their seats again
        if re.search(r"^ : note", teacher.text(), re.M):  # a line that was not sent stays
            teacher.press("enter")
        else:
            teacher.command("note We are back")
        teacher.pump(0.5)
        bob.pump(0.1)
        if "» We are back" in bob.text():
            break
    bob.wait_for("» We are back")
    teacher.wait_for(re.compile(r"3 here"))
    bob.command("buy 10 @ 2.10 iso")
    bob.wait_for("cancelled")
    say("step 30s", "Round 2 is over")
    teacher.wait_for(re.compile(r"round 1 +round 2.*1  ann +200 +0 +200", re.S))

    ann.press("ctrl+q")
    assert ann.wait_exit() == 0 and re.search(rb"In class.*1 of 1 right.*Round 1", ann.output, re.S)
    server.press("ctrl+c")
    page = re.search(r"The class's page is (\S+)", server.wait_for("beside it"))[1]
    assert server.wait_exit() == 0
    with open(page, encoding="utf-8") as file:  # noqa: PTH123
        assert "The leaderboard" in file.read()
    (own,) = home.glob("classes/*/*-bob.html")
    assert "ann" not in own.read_text().partition("<main>")[2].replace("cannot", "")
    command = [*BOXTERM, "export", tmp_path / "class.boxrec", "--format", "results"]
    exported = subprocess.run(command, capture_output=True, text=True).stdout
    rows = {row["name"]: row for row in csv.DictReader(exported.splitlines())}
    wanted = ("role", "profit", "lessons_passed", "predictions_right", "points")
    assert [rows["ann"][column] for column in wanted] == ["mm", "200.00", "1", "1", "200"]
    assert (rows["bob"]["predictions_right"], rows["cy"]["tickets_served"]) == ("0", "1")
    assert re.fullmatch(r"20\d\d-\d\d-\d\d", rows["cy"]["date"])
    with Progress("ann") as progress:
        assert progress.lessons_passed() == {"blocks"}
    listed = subprocess.run([*BOXTERM, "progress", home], capture_output=True, text=True).stdout
    assert [line.split()[0] for line in listed.splitlines()] == ["trainee", "ann", "bob", "cy"]
