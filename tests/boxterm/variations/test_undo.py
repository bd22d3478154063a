"""`undo` and `redo` on a live engine give back the very same market."""

import pytest
from msgspec import to_builtins

from boxterm.api import Exchange, LanguageError, Role
from tests.support.recordings import failures
from tests.support.trading import SCENE

LINES = [
    "away 100 @ 2.00 / 100 @ 2.10",
    "mm1: quote 10 @ 2.00 / 10 @ 2.09 as q",
    "ofp2: sell 20 @ 2.05 as c",
    "ofp1: facilitate buy 100 @ 2.05 as a",
    "mm2: respond 30 @ 2.04 as c",
    "mm2: amend c 20",
]


@pytest.fixture
def seat():
    with Exchange() as exchange:
        seat = exchange.instructor()
        seat.run(f"pause\n{SCENE}")
        yield seat


def state(seat):
    view = to_builtins(seat.view)
    view["blotters"] = {
        name: to_builtins(seat.view.blotter(name)) for name in seat.board.participants
    }
    return view, seat.now, dict(seat._session.scope.order_labels)


@pytest.mark.parametrize("wait", [0, 300])
def test_line_by_line_and_back_again(seat, wait):
    states = []
    for line in LINES:
        states.append(state(seat))
        seat.run(f"{line}\nmm1: respond 0 @ 9.99")  # a rejected line is not one to take back
        seat.wait(wait)
    last = state(seat)
    for line, before in reversed(list(zip(LINES, states, strict=True))):
        seat.run("undo")
        assert seat.answers[0].startswith(f"Undone: {line.split()[0]}")
        assert state(seat) == before
    seat.run("redo\n" * len(LINES))
    assert state(seat) == last
    seat.run("wait 1s\nexpect fill c 20 @ 2.04")


def test_with_the_clock_running_and_a_new_line_ends_the_redo(seat):
    seat.run(f"resume\n{LINES[1]}\nwait 30ms\nundo\nexpect bbo - / -\n{LINES[2]}")
    with pytest.raises(LanguageError, match="nothing to redo"):
        seat.run("redo")
    seat.run("expect bbo - / 20 @ 2.05")


def test_a_trainee_cannot_undo():
    with Exchange() as exchange:
        exchange.instructor().run(SCENE)
        ann = exchange.seat("ann", Role.OFP)
        ann.run("buy 1 @ 1.00 as b\nundo")
        assert "Only the instructor" in ann.answers[-1]
        ann.run("expect status b resting")


def test_a_rejection_is_saved_with_the_market_that_caused_it(seat, tmp_path):
    seat.run(f"{LINES[0]}\n{LINES[3]}\nwait 200ms\nofp2: pip buy 5 @ 2.04\nsave to {tmp_path}")
    lines = (tmp_path / "rejection.box").read_text().splitlines()
    assert lines[-2:] == ["ofp2: pip buy 5 @ 2.04", "expect rejected"]
    assert failures(lines) == []
    assert failures([line for line in lines if "facilitate" not in line]) != []
