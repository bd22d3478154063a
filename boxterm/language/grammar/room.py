"""What an instructor says to the whole room."""

import re

from boxterm.language import directives
from boxterm.language.cursor import Cursor, Slot
from boxterm.language.errors import LanguageError
from boxterm.language.verbs import Group, verb
from engine.protocol.commands import Note
from engine.protocol.names import folded

_NO_NAMES = ("", "and", "all", "everyone")
DRILLS = ("allocate", "outcome", "surrender", "react", "conduct")


@verb(
    Group.CLASS,
    "assign LESSON|FILE|drill [KIND]|exam [to NAME ...]",
    "Gives a lesson, a drill or the exam to everyone, or to the people named.",
)
def assign(line: Cursor) -> directives.Assign:
    column = line.column
    kind = line.accept("lesson", "drill", "exam") or "lesson"
    name = (line.accept(*DRILLS) or "") if kind == "drill" else ""
    if kind != "lesson" and line.peek():
        line.one_of(["to", *DRILLS] if kind == "drill" and not name else ["to"])
    *before, rest = re.split(r"(?i)\s+to\s+", line.rest_of_line(), maxsplit=1)
    if kind == "lesson":
        name, rest = (before[0], rest) if before else (rest, "")
        if not name:
            raise LanguageError(column, "Name a lesson, a file, 'drill' or 'exam'.")
    names = tuple(word for word in map(folded, re.split(r"[,\s]+", rest)) if word not in _NO_NAMES)
    return directives.Assign(kind, name.strip("'\""), names)


@verb(
    Group.CLASS,
    "ask",
    "Stops the clock just before an auction ends, and asks everyone to predict it.",
)
def ask(line: Cursor) -> directives.Ask:
    return directives.Ask()


@verb(
    Group.CLASS,
    "predict QTY ...",
    "Answers the instructor's question from the shell, with a number for each row.",
)
def predict(line: Cursor) -> directives.Predict:
    return directives.Predict(line.rest_of_line())


@verb(
    Group.CLASS,
    "show [LABEL]",
    "Puts the answer to `ask` on every screen. With a label, it puts that auction's picture there "
    "instead.",
)
def show(line: Cursor) -> Note | directives.ShowAnswer:
    return Note("", line.auction()) if line.has_more(Slot.AUCTION) else directives.ShowAnswer()


@verb(
    Group.CLASS,
    "round DURATION|end [seed N]",
    "Starts a scored round with fresh positions and a fresh crowd, as in `round 2m`. `round end` "
    "ends it early.",
)
def round_(line: Cursor) -> directives.Round:
    if line.accept("end"):
        return directives.Round(None)
    return directives.Round(line.duration(), line.options({"seed": line.quantity}).get("seed"))


@verb(Group.SEAT, "run FILE", "Plays a scenario file on this exchange, in real time.")
def run(line: Cursor) -> directives.RunScenario:
    column, path = line.column, line.rest_of_line().strip("'\"")
    if not path:
        raise LanguageError(column, "The line ends where a file should be.")
    return directives.RunScenario(path)


@verb(Group.CLASS, "results [FILE]", "Writes each person's results to a new CSV file.")
def results(line: Cursor) -> directives.Results:
    return directives.Results(line.rest_of_line().strip("'\"") or None)
