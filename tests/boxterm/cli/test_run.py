"""`boxterm run`, as a real process."""

import codecs
import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from boxterm.language.parser import VERBS
from boxterm.language.verbs import Group
from boxterm.rulebook.examples import FOLDER

GOOD = """participant zoë ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
zoë: facilitate buy 100 @ 2.05 as a
mm1: respond 30 @ 2.04
mm1: respond 101 @ 2.04
wait 1s
expect fill a 30 @ 2.04 + 70 @ 2.05
"""


@pytest.fixture
def run(tmp_path):
    """Writes the files and runs them. No run may crash or touch the user's data."""
    home = tmp_path / "home"
    home.mkdir()

    def run(files, *arguments, **variables):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        environment = {
            "BOXTERM_HOME": str(home),
            "PYTHONPATH": str(Path(__file__).parents[3]),
            "PYTHONIOENCODING": "utf-8",
        }
        result = subprocess.run(
            [sys.executable, "-m", "boxterm", "run", *arguments, *files],
            cwd=tmp_path,
            env=os.environ | environment | variables,
            capture_output=True,
            encoding="utf-8",
            timeout=60,
        )
        assert "Traceback" not in result.stderr
        assert list(home.iterdir()) == []
        return result

    return run


@pytest.mark.parametrize(("line", "most"), [("ticket buy", 100), ("buy", 10_000)])
def test_the_live_limits_on_tickets_and_open_orders_hold_in_a_file(run, line, most):
    lines = [f"ofp1: {line} 1 @ {2 - min(n, 50) / 100:.2f}" for n in range(most + 1)]
    setup = ["participant ofp1 ofp", "series XYZ 2027-01-15 50 call"]
    script = [*setup, *lines[:-1], "expect accepted", lines[-1], "expect rejected"]
    result = run({"a.box": "\n".join(script)})
    assert "a.box: 2 of 2 expectations held" in result.stdout, result.stderr


def test_a_rejected_order_is_a_result_and_not_an_error(run):
    result = run({"a.box": GOOD})
    assert (result.returncode, result.stderr) == (0, "")
    assert "a.box: 1 of 1 expectations held" in result.stdout


def test_each_failure_gives_its_line_and_both_sides(run):
    result = run({"a.box": GOOD + "expect fill a none\nexpect accepted\n", "b.box": GOOD})
    assert result.returncode == 1
    assert "a.box:9: expected fill a none, but got 30 @ 2.04 + 70 @ 2.05" in result.stdout
    assert "a.box:10: expected accepted, but got rejected" in result.stdout
    assert "b.box: 1 of 1" in result.stdout


def test_an_id_that_a_corrected_rule_no_longer_gives_out_does_not_stop_a_file(run):
    # The first release let this order pass its ticket's limit, and so started a1.
    stored = """participant ofp1 ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
ofp1: ticket buy 100 @ 2.00
ofp1: facilitate buy 100 @ 2.05 ticket t1
{}
mm1: respond 30 @ 2.04 to a1
mm1: cancel r2-1
wait 1s
expect fill r2-1 none
expect status a1.contra cancelled
expect bbo - / -
"""
    heading = "# A recording. Its ids are the exchange's own, and hold while no line is left out."
    files = {
        "export.box": f"{heading}\n{stored.format('')}",
        "failed.box": stored.format("expect accepted"),
    }
    result = run(files)
    assert (result.returncode, result.stderr) == (1, "")
    assert "failed.box:10: expected fill r2-1 none, but got no such order" in result.stdout
    assert "export.box: 1 of 3" in result.stdout and "failed.box: 1 of 4" in result.stdout

    # A name that is no id is still a mistake, and so is an id in a file that has held so far.
    result = run({"name.box": files["export.box"] + "mm1: cancel odr", "id.box": stored.format("")})
    assert result.returncode == 2
    assert "name.box:14:13: There is no order 'odr'" in result.stderr
    assert "id.box:7:27: There is no auction 'a1'" in result.stderr


def test_a_faulty_file_outranks_a_failure_and_stops_no_other_file(run):
    files = {
        "form.box": GOOD.replace("\n", "\r\n") + "mm1: buy 1 @ 2,050",
        "name.box": "mm1: notify",  # each file has its own exchange
        "binary.box": bytes(range(256)),
        "fails.box": GOOD + "expect accepted",
    }
    result = run(files, "missing.box", "home")
    errors = result.stderr.splitlines()
    assert result.returncode == 2
    assert [each.partition(": ")[0] for each in errors] == [
        "missing.box:1:1",
        "home:1:1",
        "form.box:9:14",
        "name.box:1:1",
        "binary.box:1:1",
    ]
    assert "ambiguous" in errors[2]
    assert "participant mm1 ofp|mm" in errors[3]
    assert "fails.box:9:" in result.stdout


def test_explain_shows_the_steps_and_their_paragraphs(run):
    shown = run({"a.box": GOOD}, "--explain").stdout
    for expected in (
        "Rejected:",
        "mm1 SOLD 30 @ 2.04",
        "40% of the whole 100, which is 40",
        "Sec. 31(a)(iii)(2)",
    ):
        assert expected in shown


def test_no_line_of_a_seat_is_passed_over_in_silence(run):
    refused = ["save", "rewind", "rewind a", "rewind 1s", "crowd on", "remove mm1", "standing 1"]
    refused += [
        "standing off",
        "size 5",
        "run a.box",
        "results",
        "report",
        "log",
        "ask",
        "round 2m",
        "assign exam",
    ]
    idle = ["pause", "resume", "speed 2", "crowd off", "reveal on"]
    answered = {
        "rules surrender": "Surrender Quantity",
        "show a": "40% of the whole 100",
        "auctions": "a1",
        "chain": "50 C,",
    }
    lines = [*refused, *idle, *answered]
    assert {line.split()[0] for line in lines} >= {
        name for name, verb in VERBS.items() if verb.group in (Group.SEAT, Group.CLOCK)
    } - {"wait", "step", "select", "book", "orders", "positions", "why", "help"}
    result = run({f"{n}.box": GOOD + line for n, line in enumerate(lines)}, "--json")
    files = dict(zip(lines, json.loads(result.stdout)["files"], strict=True))
    for line in refused:
        error = files[line]["error"]
        assert error["line"] == 9 and error["cause"].startswith(f"'{line.split()[0]}' ")
    for line, words in (dict.fromkeys(idle, "changes nothing here") | answered).items():
        assert files[line]["result"] == "passed" and words in "".join(files[line]["output"])


def test_a_recording_is_told_from_a_scenario(run):
    recording = (Path(__file__).parents[2] / "fixtures" / "format-1.boxrec").read_bytes()
    assert "boxterm replay" in run({"day.boxrec": recording}).stderr


def test_any_encoding_and_line_end(run):
    # A name beyond ASCII is only a name if it was decoded rightly.
    texts = [GOOD.replace("\n", end) for end in ("\n", "\r\n", "\r")]
    encodings = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    contents = [text.encode(encoding) for text in texts for encoding in encodings]
    contents.append(codecs.BOM_UTF16_BE + GOOD.encode("utf-16-be"))
    result = run({f"{n}.box": content for n, content in enumerate(contents)}, "--explain")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.count("zoë BOUGHT 30 @ 2.04") == len(contents)


def test_a_terminal_that_only_knows_ascii(run):
    result = run({"a.box": GOOD + "note 5 €"}, "--explain", PYTHONIOENCODING="ascii")
    assert result.returncode == 0


def test_the_workstation_is_not_loaded(run):
    report = run({"a.box": GOOD}, PYTHONPROFILEIMPORTTIME="1").stderr
    imported = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "engine.market" in imported
    assert not imported & {"textual", "rich", "boxterm.workstation"}


MIXED = {"a.box": GOOD + "why", "b.box": GOOD + "expect fill a none", "c <&\x01.box": "buy"}


def test_a_folder_means_the_scenarios_under_it(run, tmp_path):
    for name in ("suite/b.box", "suite/a/deep.BOX", "suite/notes.txt", "suite/.hidden/x.box"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(GOOD, encoding="utf-8")
    result = run({}, "suite")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.splitlines() == [
        "ok   suite/a/deep.BOX: 1 of 1 expectations held",
        "ok   suite/b.box: 1 of 1 expectations held",
        "",
        "2 files: 2 passed",
    ]


def test_json_is_all_that_is_on_standard_output(run):
    result = run(MIXED, "--json")
    report = json.loads(result.stdout)
    passed, failed, unreadable = report["files"]
    assert result.returncode == report["exit_code"] == 2
    assert [each["result"] for each in report["files"]] == ["passed", "failed", "unreadable"]
    assert any("40% of the whole 100, which is 40" in line for line in passed["output"])
    [failure] = failed["failures"]
    assert (failed["held"], failure["line"], failure["got"]) == (1, 9, "30 @ 2.04 + 70 @ 2.05")
    assert (unreadable["error"]["line"], unreadable["error"]["column"]) == (1, 5)


def test_junit_has_a_case_for_each_file(run, tmp_path):
    for _ in range(2):  # an earlier report is replaced
        assert run(MIXED, "--junit", "out/report.xml").returncode == 2
    [suite] = ElementTree.parse(tmp_path / "out/report.xml").getroot()
    assert [suite.get(each) for each in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [[each.tag for each in case] for case in suite] == [[], ["failure"], ["error"]]
    assert suite[1][0].get("message").startswith("b.box:9: expected fill a none")


def test_junit_never_writes_over_a_scenario(run, tmp_path):
    result = run({"a.box": GOOD, "b.box": GOOD}, "--junit")
    assert result.returncode == 2
    assert "a.box: it exists, and is not XML" in result.stderr
    assert (tmp_path / "a.box").read_text(encoding="utf-8") == GOOD


def test_coverage_tells_the_paragraphs_reached_from_the_rest(run):
    reached, missed = run({"a.box": GOOD}, "--coverage").stdout.split("Not reached")
    assert "Sec. 31(a)(iii)(2)" in reached
    assert "7150(g)(1)" in missed and "7150" not in reached
    coverage = json.loads(run({"a.box": GOOD}, "--coverage", "--json").stdout)["coverage"]
    assert f"Reached: {len(coverage['reached'])} of" in reached
    assert missed.startswith(f": {len(coverage['not_reached'])} of")


def test_a_long_run_shows_a_bar_on_a_terminal_and_clears_it(play, tmp_path):
    os.mkfifo(slow := tmp_path / "slow.box")  # it lasts until this test writes to it
    (tmp_path / "a.box").write_text(GOOD, encoding="utf-8")
    terminal = play("run", "a.box", "slow.box")
    terminal.wait_for("50%  2/2 slow.box")
    slow.write_text(GOOD, encoding="utf-8")
    assert "%" not in terminal.wait_for("2 files: 2 passed")


def test_too_little_coverage_fails_and_a_file_that_expects_nothing_is_warned_of(run):
    result = run({"a.box": GOOD, "b.box": "participant mm1 mm"}, "--min-coverage", "50")
    assert result.returncode == 1 and "at least 50% is required" in result.stderr
    assert "b.box: This file expects nothing" in result.stderr and "a.box" not in result.stderr


def test_every_rule_that_coverage_counts_can_be_reached(run):
    assert run({}, FOLDER, "--min-coverage", "100").returncode == 0
