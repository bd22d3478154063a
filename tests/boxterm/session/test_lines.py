"""One table of lines, through the shell, the workstation and the API."""

import subprocess

import pytest

from boxterm import api
from boxterm.client.process import EngineProcess
from boxterm.files.textfiles import read_lines
from boxterm.workstation import updates
from engine.protocol.events import Noted
from engine.protocol.terms import Role
from tests.support import desks
from tests.support.recordings import failures
from tests.support.terminal import BOXTERM, PATIENCE

SCENE = """\
pause
wait 10s
participant ofp1 ofp
participant mm1 mm
series XYZ 2027-01-15 55 call
series XYZ 2027-01-15 60 call
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10
"""
AUCTION = "ofp1: facilitate buy 100 @ 2.08 as a\n"

# Every expectation holds. Where a cause is given, the last line is refused with it.
TABLE = {
    "anyone's order can be named": (
        "ofp1: buy 5 @ 1.90 as o\nofp1: amend o 3\nexpect bbo 3 @ 1.90 / -\n"
        "ofp1: cancel o\nexpect status o cancelled",
        None,
    ),
    "an auction is answered": (
        AUCTION + "mm1: respond 30 @ 2.07 as r\nrespond 20 @ 2.06 as mine\nwait 1s\n"
        "expect fill mine 20 @ 2.06\nexpect fill r 30 @ 2.07\nexpect fill a.contra 50 @ 2.08",
        None,
    ),
    "the scene does not come between an order and its rejection": (
        "buy 1 @ 3.01\naway 100 @ 2.01 / 100 @ 2.09\nexpect rejected",
        None,
    ),
    "a rejected control is the last command": (
        "buy 1 @ 1.00\nremove nobody\nexpect rejected",
        None,
    ),
    "a standing response answers inside a wait": (
        f"standing 1 up-to 20\n{AUCTION}wait 1s\nexpect fill a 20 @ 2.07 + 80 @ 2.08",
        None,
    ),
    "but not the user's own auction": (
        "standing 1\npip buy 10 @ 2.08 as a\nexpect accepted\nwait 1s\nexpect fill a 10 @ 2.08",
        None,
    ),
    "and not once it is off": (
        f"standing 1\nstanding off\n{AUCTION}step\nexpect fill a 100 @ 2.08",
        None,
    ),
    "a step may be long": (
        f"step 3m\n{AUCTION}step 999ms\nexpect status a in-auction\n"
        "step 1ms\nexpect status a filled",
        None,
    ),
    "a selection holds": (
        "select XYZ Jan 55 C\nbuy 1 @ 1.00\nexpect bbo 1 @ 1.00 / - in XYZ Jan 55 C",
        None,
    ),
    "hidden responses can be checked": (
        f"{AUCTION}reveal on\nreveal off\nmm1: respond 30 @ 2.07 as r\nexpect status r in-auction",
        None,
    ),
    "a rewind forgets a later strategy": (
        "wait 1s\nstrategy vertical XYZ Jan 50/55 C as v\nrewind 500ms\n"
        "strategy vertical XYZ Jan 55/60 C\nbuy 1 @ 1.00 in v",
        "'v' is not a listed series or strategy",
    ),
    "a rewind forgets a later order, and keeps an earlier one": (
        "ofp1: buy 1 @ 1.00 as early\nwait 1s\nbuy 1 @ 1.01 as late\nrewind 500ms\n"
        "buy 2 @ 1.02\nexpect status early resting\ncancel late",
        "There is no order 'late'",
    ),
    "a rejected listing cannot be selected": (
        "strategy buy 1 XYZ Jan 50 C sell 4 XYZ Jan 55 C as v\nexpect rejected\nselect v",
        "its listing was rejected",
    ),
    "a lesson's step is out of place": ("task Do it", "belongs in a lesson"),
    "there is nothing to save": ("save to ~no-such-user/x.box", "There has been no auction"),
    "results need a folder": ("results ~no-such-user/x", "No such file"),
}


def in_the_shell(lines):
    """Each of these returns how many expectations held, and why the last line was refused."""
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run(
        [*BOXTERM, "shell", "--role", "mm"], input=text, capture_output=True, text=True
    )
    assert "but got" not in done.stdout, done.stdout
    if done.stderr:
        assert done.returncode == 2 and done.stderr.startswith(f"<stdin>:{len(lines)}:")
        return sum(line.startswith("expect") for line in lines), done.stderr
    return int(done.stdout.splitlines()[-1].split()[2]), ""


def in_the_workstation(lines):
    with EngineProcess() as engine:
        seat, held = desks.Trader(engine, "you", Role.MM), 0
        with seat.connection:
            for line in lines:
                seat.desk.say([])
                seat.press(":", *line, "enter")
                while seat.desk.session.busy:
                    updates.catch_up(seat.desk)
                held += seat.message == "✓ That holds."
            return held, desks.plain([seat.desk.typing.error]) if seat.desk.typing else seat.message


def in_the_api(lines):
    with (
        api.Exchange() as exchange,
        api.join(exchange.endpoint, exchange.instructor_key, "you", Role.MM) as seat,
    ):
        held = 0
        for line in lines:
            try:
                seat.run(line)
            except api.LanguageError as error:
                assert line == lines[-1]
                return held, str(error)
            held += "That holds." in seat.answers
        return held, ""


FRONT_ENDS = pytest.mark.parametrize("front_end", [in_the_shell, in_the_workstation, in_the_api])


@FRONT_ENDS
@pytest.mark.parametrize("case", TABLE)
def test_a_line_does_the_same_everywhere(front_end, case):
    text, cause = TABLE[case]
    held, refusal = front_end((SCENE + text).splitlines())
    assert held == text.count("expect")
    assert cause in refusal if cause else "✗" not in refusal


@FRONT_ENDS
def test_save_writes_the_same_auction_everywhere(front_end, tmp_path):
    text = f"{AUCTION}respond 30 @ 2.07\nwait 1s\nsave a to {tmp_path}/a.box\nexpect accepted"
    assert front_end((SCENE + text).splitlines())[0] == 1
    saved = read_lines(tmp_path / "a.box")
    assert "expect fill agency 30 @ 2.07 + 70 @ 2.08" in saved and not failures(saved)


def test_run_takes_the_place_of_the_scenario_that_is_playing(tmp_path):
    (first := tmp_path / "first.box").write_text("wait 1h\nnote never")
    (second := tmp_path / "second.box").write_text("note next")
    with api.Exchange() as exchange:
        seat = exchange.instructor()
        seat.run(f"run {first}\nrun {second}")
        assert next(e for e in seat.events(PATIENCE) if isinstance(e, Noted)).text == "next"
        with pytest.raises(api.LanguageError, match="No such file"):
            seat.run("run ~no-such-user/x")
        with pytest.raises(api.LanguageError, match="Only the instructor"):
            exchange.seat("ann", Role.MM).run(f"run {second}")


def test_acting_as_one_participant_does_not_show_the_others(engine):
    with api.join(engine.endpoint, engine.instructor_key) as other:
        seat = desks.Trader(engine, "you", Role.MM)
        with seat.connection:
            other.run("participant hidden mm")
            seat.run(*(SCENE + AUCTION).splitlines())
            other.run("hidden: respond 30 @ 2.07 to a1")
            seat.settle()
            assert seat.desk.view.blotters.keys() == {"you", "ofp1", "mm1"}
            seat.run("reveal on")
            assert len(seat.desk.view.blotters["hidden"].responses_to("a1")) == 1
