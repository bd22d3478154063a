"""Follows each guide in a real terminal. The tests run these, and so do the pictures."""

import os
import re
import shlex
import subprocess
from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from typing import Any

from rich.text import Text

from scripts.doc_pages.pictures import Frame, capture

terminals: Any = import_module("tests.support.terminal")  # by name, as the tests are not typed
SIZE = (100, 30)


class Reader(ExitStack):
    """Does as a guide says, in one folder, and keeps each line that it typed."""

    def __init__(self, folder: Path, size: tuple[int, int] = SIZE) -> None:
        super().__init__()
        self.folder, self.size = folder, size
        self.typed: set[str] = set()
        self.pictures: dict[str, Text] = {}

    def start(self, line: str, sees: str, code: str = "") -> Any:
        self.typed.add(line)
        words = [code if word.endswith("CODE") else word for word in shlex.split(line)[1:]]
        home = {"BOXTERM_HOME": str(self.folder / "home"), "LOGNAME": "trainer"}
        size = (200, 30) if words[0] == "serve" else self.size
        terminal = terminals.Terminal([*terminals.BOXTERM, *words], size, home, self.folder)
        self.enter_context(terminal).wait_for(sees)
        return terminal

    def run(self, line: str, says: str) -> None:
        self.typed.add(line)
        done = subprocess.run(
            [*terminals.BOXTERM, *shlex.split(line)[1:]],
            env=os.environ | {"BOXTERM_HOME": str(self.folder / "home")},
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0 and says in done.stdout, done.stdout + done.stderr

    def enter(self, terminal: Any, line: str, sees: str = "") -> None:
        self.typed.add(f":{line}")
        terminal.command(line)
        terminal.pump(0.1)
        terminal.wait_for(sees)

    def photograph(self, terminal: Any, name: str = "") -> Text:
        for _ in range(10):  # until the screen has settled
            before = terminal.text()
            terminal.pump(0.4)
            if terminal.text() == before:
                break
        self.pictures[name] = capture(terminal.screen)
        return self.pictures[name]


def _press(terminal: Any, key: str, sees: str) -> None:
    terminal.press(key)
    terminal.wait_for(sees)


def _quit(terminal: Any) -> None:
    terminal.press("ctrl+q")
    assert terminal.wait_exit() == 0


def trainee(reader: Reader) -> None:
    lesson = reader.start("boxterm learn book --seed 1", "part 1 of")
    _press(lesson, "enter", "step 0 of 2")
    _press(lesson, "enter", "step 1 of 2")
    reader.photograph(lesson, "lesson")
    for _ in range(6):
        if "How many contracts?" not in lesson.text():
            lesson.press("enter")
            lesson.pump(0.5)
    lesson.wait_for("mm3 sell?")
    lesson.press("4", "enter")
    lesson.wait_for("go on")
    _quit(lesson)
    desk = reader.start("boxterm play --role mm --market calm --speed 0.25", "connected")
    _press(desk, "space", "paused")
    _quit(desk)
    reader.run("boxterm progress", "book")


def trainer(reader: Reader) -> None:
    serve = reader.start("boxterm serve --seed 1 --record class.boxrec", "ctrl+c")
    code, own_code = re.findall(r"boxterm join (\S+)", serve.text())
    room = reader.start("boxterm join INSTRUCTOR-CODE", "Room", own_code)
    ann = reader.start("boxterm join TRAINEE-CODE --role ofp --name ann", "connected", code)
    room.wait_for("ann")
    reader.enter(room, "round 5m")
    reader.enter(room, "all: ticket buy 100 @ market", "The ticket went to ann")
    reader.enter(room, "round end")
    reader.enter(room, "ask", "predicting")
    ann.wait_for(re.compile("how many|who gets", re.IGNORECASE))
    reader.photograph(ann, "question")
    reader.enter(room, "show")
    reader.enter(room, "assign facilitation", "assigned to everyone")
    ann.wait_for("Your first Facilitation")
    reader.photograph(room, "room")
    serve.process.terminate()  # the same as ctrl+c, which a background job would ignore
    assert serve.wait_exit() == 0 and "classes" in serve.text()
    reader.run("boxterm export class.boxrec --format results", "\nann,")
    reader.run("boxterm report class.boxrec --trainee ann", "The report is in")


def tester(reader: Reader) -> None:
    lab = reader.start("boxterm lab", "paused")
    reader.enter(lab, "participant maker mm")
    reader.enter(lab, "away 100 @ 2.00 / 100 @ 2.10", "2.00 / 2.10")
    reader.enter(lab, "facilitate buy 100 @ 2.05 as block", "FACILITATION")
    reader.enter(lab, "maker: respond 80 @ 2.05 as rival")
    reader.enter(lab, "wait 1s", "keeps 40 of 100")
    reader.enter(lab, "vary rival @ 2.04", "keeps 20 of 100")
    reader.photograph(lab, "variation")
    reader.enter(lab, "save block to case.box", "case.box")
    reader.enter(lab, "report block to case.html", "The report is in")
    _quit(lab)
    assert "expect varied fill agency.contra 20 @ 2.05" in (reader.folder / "case.box").read_text()
    reader.run("boxterm run case.box --explain", "31(a)(iii)(2)")


def demo(reader: Reader) -> None:
    reader.run("boxterm demo --list", "solicitation-surrender")
    show = reader.start("boxterm demo facilitation", "playing")
    _press(show, "space", "paused")
    for note in range(int(re.findall(r"(\d) of 9", show.text())[0]) + 1, 10):
        _press(show, "right", f"{note} of 9")
        if note == 5:
            reader.photograph(show, "demo")
    show.press("down")
    _press(show, "o", "Customer buys 100")
    _press(show, "+", "Customer buys 110")
    show.wait_for("Before")
    _quit(show)
    reader.run("boxterm report -o client.html", "client.html")


GUIDES: dict[str, Callable[[Reader], None]] = {
    each.__name__: each for each in (trainee, trainer, tester, demo)
}


def an_auction_won(reader: Reader) -> list[Frame]:
    """A market maker answers a Facilitation a cent better, and steps through the allocation."""
    lab = reader.start("boxterm lab --role mm", "paused")
    for line in ("participant broker ofp", "participant rival mm", "away 100 @ 2.00 / 100 @ 2.10"):
        reader.enter(lab, line)
    reader.enter(lab, "broker: facilitate buy 200 @ 2.08", "FACILITATION")
    frames = [(reader.photograph(lab), 2.0)]
    for line in ("wait 300ms", "rival: respond 200 @ 2.08"):
        reader.enter(lab, line)
    frames.append((reader.photograph(lab), 1.2))
    for line in ("wait 250ms", "respond 100 @ 2.07"):
        reader.enter(lab, line)
    frames.append((reader.photograph(lab), 1.8))
    reader.enter(lab, "wait 450ms", "the OFP keeps")
    whole = reader.photograph(lab)
    for _ in range(4):
        lab.press(".")
        frames.append((reader.photograph(lab), 1.6))
    return [*frames, (whole, 5.0)]
