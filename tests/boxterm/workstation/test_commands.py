"""The lines that the command bar sees to itself, on a real engine."""

import pytest

from boxterm.files.textfiles import read_lines
from engine.protocol.terms import Role
from engine.protocol.times import clock_text
from tests.support.desks import Trader
from tests.support.engines import eventually
from tests.support.recordings import failures

START = 60_000


@pytest.fixture
def maker(engine):
    """At 09:31:00 it sells 100 @ 2.04 to the customer of a Facilitation, and now it is 09:31:05."""
    seat = Trader(engine, "you", Role.MM)
    with seat.connection:
        seat.step(START - seat.connection.now)
        seat.run("series XYZ 2027-02-19 55 put", "series XYZ 2027-01-15 50 call")
        seat.run("participant ann ofp", "away 100 @ 2.00 / 100 @ 2.10")
        seat.run("ann: facilitate buy 100 @ 2.05 as a")
        seat.press("2")
        seat.step(5000)
        yield seat


def outcome(seat, line):
    seat.press(":", *line, "enter")
    eventually(lambda: seat.settle() or not seat.desk.session.busy)
    return seat.message


def test_save_writes_a_file_that_runs_and_never_over_another(maker, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert outcome(maker, "save") == "✓ Saved to facilitation-a1.box"
    lines = read_lines(tmp_path / "facilitation-a1.box")
    assert "expect fill agency 100 @ 2.04" in lines and not failures(lines)
    assert outcome(maker, "save a to Odd one") == "✓ Saved to Odd one.box"
    assert "already exists" in outcome(maker, "save a to Odd one")
    assert "No such file" in outcome(maker, "save to ~no-such-user/x.box")


def test_a_timed_rewind_undoes_what_came_later(maker):
    maker.run("buy 1 @ 1.00 as late", "rewind 2s")
    assert maker.connection.now == START + 3000 and clock_text(START + 3000) in maker.message
    assert not maker.desk.blotter.orders and "late" not in maker.desk.session.scope.order_labels
    assert maker.desk.blotter.fills
    maker.run("rewind 09:31:00.500")
    assert maker.connection.now == START + 500
    assert list(maker.desk.board.auctions) == ["a1"] and not maker.desk.blotter.fills
    assert "a rewind goes back" in outcome(maker, "rewind 10:00:00")


def test_positions_and_chain_open_their_pages(maker):
    maker.run("positions")
    assert maker.desk.panels.focused.id == "positions" and "-100" in maker.read("positions")
    maker.run("chain feb")
    assert (maker.desk.panels.focused.id, maker.desk.selected.name) == ("chain", "XYZ Feb 55 P")


def test_size_is_the_most_that_a_key_responds_for(maker):
    maker.run("size 7", "ann: facilitate buy 100 @ 2.05")
    maker.wall_clock += 1
    maker.press("1")
    assert "respond 7 @ 2.05" in maker.message
