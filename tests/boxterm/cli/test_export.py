"""`boxterm export`, as a real process, on a recording of format 1 that must always open."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from boxterm.recordings import exporting, saving
from engine.protocol.crowd import Preset
from engine.recording import Recording, checkpoints
from tests.support.recordings import failures, record_crowd, record_scenario

FIXTURE = Path(__file__).parents[2] / "fixtures" / "format-1.boxrec"
BOXTERM = (sys.executable, "-m", "boxterm")


def boxterm(*arguments, typed=None):
    command = [*BOXTERM, *arguments]
    result = subprocess.run(command, input=typed, capture_output=True, encoding="utf-8")
    assert "Traceback" not in result.stderr
    return result


@pytest.fixture
def recording(home):
    """zoë facilitates 100 at 2.05; mm1 responds with 30 at 2.04, a customer with 20 at 2.03."""
    (home / "recordings").mkdir()
    return Path(shutil.copy(FIXTURE, home / "recordings"))


def test_format_1_seeks_resumes_and_saves(recording, tmp_path):
    with Recording(recording) as opened:
        core = checkpoints.restore(opened, len(opened))
        views = core.view, opened.view_at(len(opened))
    assert [view.order("a1").executions for view in views] == [{204: 30, 205: 70}] * 2
    assert (
        "expect fill agency.contra 50 @ 2.05" in saving.save(recording, "a1", tmp_path).read_text()
    )
    assert recording.read_bytes() == FIXTURE.read_bytes()


def test_the_latest_recording_as_a_scenario(recording, tmp_path):
    text = boxterm("export").stdout
    assert "expect fill a1 30 @ 2.04 + 70 @ 2.05\n" in text
    (tmp_path / "all.box").write_text(text, encoding="utf-8")
    assert boxterm("run", tmp_path / "all.box").returncode == 0
    assert failures(text.replace("respond 30 @", "respond 31 @").splitlines())


def test_an_export_opens_in_the_lab_with_its_ids(recording, tmp_path):
    (tmp_path / "all.box").write_text(boxterm("export").stdout, encoding="utf-8")
    typed = "expect fill a1 30 @ 2.04 + 70 @ 2.05\nbuy 1 @ 1.00\nexpect accepted\n"
    result = boxterm("lab", tmp_path / "all.box", typed=typed)
    assert (result.returncode, result.stderr) == (0, "")
    assert "2 of 2 expectations held" in result.stdout


def test_an_export_whose_ids_would_change_around_the_user_is_sent_to_the_lab(recording, tmp_path):
    (tmp_path / "all.box").write_text(boxterm("export").stdout, encoding="utf-8")
    result = boxterm("shell", "--scenario", tmp_path / "all.box", typed="")
    assert result.returncode == 2
    assert f"boxterm lab {tmp_path / 'all.box'}" in result.stderr


def test_trades_as_csv(recording):
    rows = csv.DictReader(boxterm("export", recording, "--format", "csv").stdout.splitlines())
    columns = ("time", "auction", "buyer", "seller", "quantity", "price")
    assert sorted([row[each] for each in columns] for row in rows) == [
        ["09:30:01.000", "a1", "zoë", "mm1", "30", "2.04"],
        ["09:30:01.000", "a1", "zoë", "ofp2", "20", "2.05"],
        ["09:30:01.000", "a1", "zoë", "zoë", "10", "2.05"],  # what nobody else wanted
        ["09:30:01.000", "a1", "zoë", "zoë", "40", "2.05"],  # the OFP's 40%
    ]


def test_a_name_never_becomes_a_formula(recording, monkeypatch):
    # The exchange refuses such a name, but a recording can come from anywhere.
    monkeypatch.setattr(
        "engine.recording.reader._decode_entries",
        lambda data, decode=sys.modules[Recording.__module__]._decode_entries: decode(
            data.replace(b'"mm1"', b'"=1+1"')
        ),
    )
    with Recording(recording) as opened:
        assert "'=1+1" in [row["seller"] for row in csv.DictReader(exporting.trades(opened))]


def test_events_as_jsonl(recording):
    lines = boxterm("export", recording, "--format", "jsonl").stdout.splitlines()
    trades = [each for each in map(json.loads, lines) if each["type"] == "trade"]
    assert sorted(each["quantity"] for each in trades) == [10, 20, 30, 40]


def test_a_wait_longer_than_one_line_allows(tmp_path):
    path = record_scenario(tmp_path / "a.boxrec", "wait 100h\nwait 100h\nparticipant a ofp")
    with Recording(path) as opened:
        assert failures(exporting.box(opened)) == []


def test_a_closed_pipe_is_no_error(tmp_path):
    path = record_crowd(tmp_path / "a.boxrec", 1, Preset.BUSY, 5)
    arguments = [*BOXTERM, "export", path, "--format", "jsonl"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_with_no_recording():
    result = boxterm("export")
    assert (result.returncode, result.stdout) == (2, "")
    assert "no recording yet" in result.stderr


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "is not a boxterm recording"),
        (lambda data: b"participant mm1 mm\n", "is not a boxterm recording"),
        (lambda data: data[:68] + bytes(4) + data[72:], "is a database, but not a boxterm"),
        (lambda data: data[:50], "is cut short"),
        (lambda data: data[:-1000], "is cut short"),
        (lambda data: data[:63] + b"\2" + data[64:], "has the newer format 2"),
        (lambda data: data[:4096] + bytes(len(data) - 4096), "is damaged"),
    ],
)
def test_a_bad_file_is_named_as_such_and_left_untouched(tmp_path, spoil, cause):
    path, content = tmp_path / "bad.boxrec", spoil(FIXTURE.read_bytes())
    path.write_bytes(content)
    result = boxterm("export", path)
    assert (result.returncode, result.stdout) == (2, "")
    assert f"{path} {cause}" in result.stderr
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (content, [path])
