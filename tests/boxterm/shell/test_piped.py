"""`boxterm shell` at the end of a pipe."""

import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

from tests.support.engines import children_of
from tests.support.scenario_files import FILES
from tests.support.terminal import BOXTERM, PATIENCE

SCENE = """\
participant ofp1 ofp
participant mm1 mm
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
"""
AUCTION = (
    SCENE
    + """\
ofp1: facilitate buy 100 @ 2.05 as a
mm1: respond 30 @ 2.04 as r
wait 1s
"""
)


def shell(text, *arguments, encoding="utf-8", **options):
    done = subprocess.run(
        [*BOXTERM, "shell", *arguments], input=text.encode(encoding), capture_output=True, **options
    )
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_it_prints_plain_lines():
    code, out, err = shell(AUCTION + "expect fill r 30 @ 2.04\nwhy a\npositions\nhelp cross\n")
    assert (code, err) == (0, "")
    lines = out.splitlines()
    assert "FACILITATION a1: customer buys 100 XYZ Jan 50 C @ 2.05" in lines
    assert any(line.startswith("mm1 SOLD 30 @ 2.04") for line in lines)
    assert "       mm1 30 @ 2.04" in lines
    # Sold at 2.04, and marked at the middle of 2.00 / 2.10.
    assert "mm1: short 30 XYZ Jan 50 C @ 2.04, unrealised -$30.00, realised $0.00" in lines
    assert lines[-1] == "ok   <stdin>: 1 of 1 expectations held"
    assert "\x1b" not in out and "\r" not in out and "> " not in out


def test_a_failed_expectation_is_1_and_the_rest_runs():
    code, out, _ = shell(AUCTION + "expect fill r none\nexpect status a filled")
    assert code == 1
    assert "<stdin>:8: expected fill r none, but got 30 @ 2.04" in out
    assert "1 of 2 expectations held" in out


def test_a_bad_line_is_2_and_nothing_follows():
    code, out, err = shell(SCENE + "mm9: buy 1 @ 2\nnote too far\n")
    assert code == 2
    assert "<stdin>:5:1: There is no participant 'mm9'" in err
    assert "too far" not in out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_input_comes_from_any_editor(encoding):
    code, out, err = shell("note café\r\n\r\nbogus\r\n", encoding=encoding)
    assert (code, out) == (2, "café\n")
    assert "<stdin>:3:1:" in err


@pytest.mark.parametrize("name", sorted(FILES)[:: max(1, len(FILES) // 8)])
def test_a_scenario_file_holds_as_in_a_run(name):
    code, out, err = shell(FILES[name].read_text("utf-8"))
    assert code == 0, out + err


def test_the_window_is_exact_and_a_long_wait_takes_no_time():
    text = SCENE + (
        "wait 3h\nstep 2m\nofp1: facilitate buy 100 @ 2.05 as a\nresume\nwait 999ms\n"
        "mm1: respond 10 @ 2.04\nexpect accepted\nwait 141ms\nmm1: respond 10 @ 2.04 to a\n"
    )
    code, out, _ = shell(text, timeout=PATIENCE)
    assert code == 0
    assert "late by 140 ms" in out and "It is 12:32:" in out


def test_rewinding_plays_on_differently_and_forgets_later_labels():
    text = AUCTION + (
        "rewind a\nofp1: facilitate buy 100 @ 2.05 as b\nwait 1s\n"
        "expect fill b.contra 100 @ 2.05\nexpect fill r none\n"
    )
    code, out, err = shell(text)
    assert "Back at 09:30:0" in out and "but got" not in out
    assert code == 2 and "There is no order 'r'" in err


def test_a_recording_is_resumed_at_the_shell():
    shell(AUCTION)
    lines = b"expect fill r2-1 30 @ 2.04\nofp1: facilitate buy 50 @ 2.05\n"
    done = subprocess.run([*BOXTERM, "resume", "--shell"], input=lines, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert b"FACILITATION a2" in done.stdout and b"1 of 1 expectations held" in done.stdout


def test_a_saved_auction_runs(tmp_path):
    code, out, err = shell(AUCTION + "save a to My Case.box\n", cwd=tmp_path)
    assert code == 0, err
    assert "Saved to My Case.box" in out
    assert "30 @ 2.04" in (tmp_path / "My Case.box").read_text()
    assert subprocess.run([*BOXTERM, "run", tmp_path / "My Case.box"]).returncode == 0


@pytest.mark.parametrize("reveal", [False, True])
def test_a_scenario_goes_on_around_the_lines_and_its_responses_are_hidden(tmp_path, reveal):
    scene = tmp_path / "scene.box"
    scene.write_text(SCENE + "wait 5s\n" + AUCTION.removeprefix(SCENE))
    text = f"reveal {'on' if reveal else 'off'}\nwait 5.5s\n3\norders\nwait 500ms\n"
    code, out, _ = shell(text + "expect fill a 100 @ 2.03\n", "--scenario", scene)
    assert code == 0
    assert "you SOLD 100 @ 2.03" in out
    assert ("mm1" in out) == reveal


def test_a_standing_response_answers_inside_a_wait(tmp_path):
    scene = tmp_path / "scene.box"
    scene.write_text(SCENE + "wait 2s\nofp1: facilitate buy 100 @ 2.08\n")
    _, out, _ = shell("standing 1 up-to 20\nwait 10s\n", "--scenario", scene)
    assert "you SOLD 20 @ 2.07" in out


def test_the_crowd_comes_only_when_asked_for():
    assert "No series is listed" in shell("book\n", "--role", "mm")[2]
    code, out, _ = shell("book\n", "--role", "mm", "--bots", "--seed", "1")
    assert code == 0 and "NBBO" in out


def test_a_killed_engine_comes_back_with_the_book():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen([*BOXTERM, "shell"], **pipes) as process:
        process.stdin.write(SCENE + "ofp1: buy 5 @ 1.90 gtc as o\n")
        assert any("buy 5 @ 1.90" in line for line in process.stdout)
        os.kill(children_of(process.pid)[0], signal.SIGKILL)
        assert any("starting again" in line for line in process.stdout)
        out, _ = process.communicate("expect status o resting\nofp1: cancel o\nexpect accepted\n")
    assert process.returncode == 0
    assert "2 of 2 expectations held" in out


def test_a_step_plays_the_scenario_lines_that_it_passes(tmp_path):
    scene = tmp_path / "scene.box"
    scene.write_text(SCENE + "wait 5s\n" + AUCTION.removeprefix(SCENE))
    code, out, err = shell("step 7s\nexpect fill r 30 @ 2.04\n", "--scenario", scene)
    assert (code, err) == (0, ""), out
    assert "1 of 1 expectations held" in out


def test_a_bare_step_goes_to_the_scenario_s_next_broadcast_or_deadline(tmp_path):
    scene = tmp_path / "scene.box"
    scene.write_text(
        SCENE + "wait 2s\nnote Soon.\nwait 3m\nofp1: facilitate buy 100 @ 2.05 as a\nwait 400ms\n"
        "mm1: respond 30 @ 2.04 as r\nwait 5s\n\nexpect fill r none\n"
    )
    text = "step\nexpect status a in-auction\nstep\nexpect fill r 30 @ 2.04\n"
    code, out, err = shell(text, "--scenario", scene)
    assert (code, err) == (0, ""), out
    first, second = (float(each) for each in re.findall(r"It is 09:33:([.\d]+\d)", out))
    assert round(second - first, 3) == 1
    assert f"{scene}:13: The input ended before this line." in out


def test_a_scenario_s_look_ups_are_said_to_be_skipped(tmp_path):
    (scene := tmp_path / "scene.box").write_text(SCENE + "orders\nwhy\n")
    assert f"{scene}:5: Look-ups" in shell("", "--scenario", scene)[2]


def test_a_key_responds_for_the_size_that_is_set():
    text = SCENE + "ofp1: facilitate buy 100 @ 2.05\n-\n1\n-\n2\nsize 7\n3\n+\n1\nsize all\n2\n"
    _, out, _ = shell(text, "--role", "mm")
    # The presets around these are 1, 5, 10, 25, 50 and 100.
    assert re.findall(r"Accepted: respond (\d+ @ \S+)", out) == [
        *("50 @ 2.05", "25 @ 2.04", "7 @ 2.03", "10 @ 2.05", "100 @ 2.04")
    ]


def test_a_chain_is_read_a_series_to_a_line():
    text = SCENE + (
        "series XYZ 2027-02-19 50 call\nseries XYZ 2027-01-15 45 put\n"
        "series ABC 2027-01-15 10 put\nchain xyz january\nchain feb\nchain ABC Feb\n"
    )
    code, out, err = shell(text)
    assert out.splitlines()[-7:] == [
        *("XYZ Jan", "  45 P, NBBO - / -", "  50 C, NBBO 2.00 / 2.10"),
        "Other chains: ABC Jan, XYZ Feb",
        *("XYZ Feb", "  50 C, NBBO - / -", "Other chains: ABC Jan, XYZ Jan"),
    ]
    assert code == 2 and ":10:7: No such chain is listed. Try ABC Jan, XYZ Jan or XYZ Feb." in err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", ["shell", "run /dev/stdin"])
def test_output_to_a_full_disk_is_not_a_failed_expectation(arguments):
    with Path("/dev/full").open("w") as full:
        streams = {"input": SCENE, "stdout": full, "stderr": subprocess.PIPE, "text": True}
        done = subprocess.run([*BOXTERM, *arguments.split()], **streams)
    assert done.returncode == 2
    assert done.stderr == "Cannot write the output: No space left on device.\n"
