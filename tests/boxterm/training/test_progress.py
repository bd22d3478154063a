"""The progress file, and `boxterm progress`."""

import csv
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from io import StringIO
from pathlib import Path

import pytest
from click import unstyle
from click.testing import CliRunner

from boxterm.cli import cli
from boxterm.training.lessons import lesson
from boxterm.training.progress import FORMAT, Activity, Progress, path
from boxterm.training.progress_report import AXIS, ROWS, chart
from engine.rulebook import RULES

FORMAT_1 = Path(__file__).parents[2] / "fixtures" / "progress-1.sqlite"


def progress(*arguments):
    return CliRunner().invoke(cli, ["progress", *arguments])


def rows(*arguments):
    return list(csv.DictReader(StringIO(progress("--csv", *arguments).output)))


def execute(statement):
    with closing(sqlite3.connect(path())) as database:
        database.execute(statement)


def test_the_report_has_lessons_mastery_and_reactions():
    first, second, *rest = lesson.shipped()
    with Progress("you") as kept:
        kept.record(Activity.LESSON, first.name, True, [])
        kept.record(Activity.LESSON, second.name, False, [])
        for right, time in ((True, 300), (False, 900), (True, 400)):
            kept.record(Activity.DRILL, "react", right, ["no-notice"], time)
    text = progress().output
    assert f"1 of {2 + len(rest)} passed" in text
    assert f"Next: boxterm learn {second.name}" in text
    assert "●✗●··  40%  Sec. 31(b)(iii)  Notice to the customer" in text
    assert "median 400 ms, best 300 ms" in text


def test_every_rule_fits_in_eighty_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    with Progress("you") as kept, kept.together():
        for each in lesson.shipped():
            kept.record(Activity.LESSON, each.name, True, [])
        for id in [*RULES, "a-rule-from-another-version"]:
            kept.record(Activity.DRILL, "react", True, [id], 500)
    text = progress().output
    assert "a-rule-from-another-version" in text
    assert max(map(len, text.splitlines())) <= 80


def test_a_column_is_as_tall_as_its_share_of_a_second():
    lines = [unstyle(line)[AXIS:] for line in chart([0, 500, 1000, 1700], AXIS + 4)][:ROWS]
    columns = ["".join(column).strip() for column in zip(*lines, strict=True)]
    assert columns == ["▁", "█" * (ROWS // 2), "█" * ROWS, "█" * ROWS]


def test_a_new_name_is_told_who_has_progress():
    with Progress("Ann") as kept:
        kept.record(Activity.LESSON, "one", True, [])
    assert "progress for: ann" in progress("--name", "Anne").output
    assert len(rows("--name", "ANN")) == 1


@pytest.mark.parametrize("name", ["x'); DROP TABLE attempts;--", "' OR 1=1 --", "%", 'Zoë, "Z"'])
def test_a_name_is_only_a_name(name):
    for trainee in ("ann", name):
        with Progress(trainee) as kept:
            kept.record(Activity.LESSON, "one", True, [])
    assert [row["trainee"] for row in rows("--name", name)] == [name]
    assert len(rows("--name", "ann")) == 1


def test_no_cell_is_a_formula():
    with Progress("=1+1") as kept:
        kept.record(Activity.LESSON, "@mine.box", False, ["no-notice", "pre-disclosure"], 250)
    (row,) = rows("--name", "=1+1")
    del row["time"]
    assert row == {
        "trainee": "'=1+1",
        "activity": "lesson",
        "name": "'@mine.box",
        "passed": "0",
        "rules": "no-notice pre-disclosure",
        "reaction_ms": "250",
    }


def newer():
    Progress("you").close()
    execute(f"PRAGMA user_version = {FORMAT + 1}")


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (newer, "a newer boxterm"),
        (lambda: execute("CREATE TABLE recipes (name)"), "not a boxterm progress file"),
        (lambda: path().write_text("my notes\n" * 50), "not a boxterm progress file"),
    ],
)
def test_a_file_that_is_not_ours_is_named_and_left_alone(write, cause):
    path().parent.mkdir(parents=True, exist_ok=True)
    write()
    before = path().read_bytes()
    result = progress()
    assert result.exit_code == 2
    assert cause in result.output
    assert str(path()) in result.output
    assert path().read_bytes() == before


def test_a_kill_keeps_every_record_and_no_half_of_a_batch():
    script = """
from boxterm.training.progress import Activity, Progress
kept = Progress("you")
kept.record(Activity.LESSON, "one", True, [])
with kept.together():
    kept.record(Activity.LESSON, "two", True, [])
    print("ready", flush=True)
    input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], text=True, **pipes) as process:
        assert process.stdout.readline() == "ready\n"
        process.kill()
        process.wait()
    with Progress("you") as kept:
        assert kept.lessons_passed() == {"one"}


def test_format_1_always_opens():
    """The fixture is never written again: a later format has to read it as it is."""
    path().parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(FORMAT_1, path())
    with Progress("Ann") as kept:
        assert kept.trainees() == ["ann", "bo"]
        assert kept.lessons_passed() == {"first.box"}
        assert kept.mastery()["no-notice"].recent == (False, True)
        assert [each.reaction_ms for each in kept.attempts()] == [None, None, 420, 610]
        kept.record(Activity.LESSON, "second.box", True, [])
    assert "✓ second.box" in progress("--name", "ann").output
