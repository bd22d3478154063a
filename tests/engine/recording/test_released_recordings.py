"""Recordings that the first release wrote go on whole, under a rule that has since changed.

The .box file beside each fixture says how it was made.
"""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from engine.core import Core
from engine.host.timeline import Timeline
from engine.market.auctions import facilitation
from engine.protocol.commands import PlaceOrder
from engine.protocol.events import Explained, Filled
from engine.protocol.launch import Setup
from engine.protocol.terms import SELL, Mechanism
from engine.recording import Recording, checkpoints
from tests.support.trading import XYZ

FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.fixture(autouse=True)
def the_ofp_now_keeps_70_percent(monkeypatch):
    monkeypatch.setattr(facilitation, "FACILITATION_PERCENT", 70)


@contextmanager
def resumed(name, folder):
    path = shutil.copy(FIXTURES / f"{name}.boxrec", folder)
    timeline = Timeline(Setup("", path, "", "", resume=True, branches=str(folder)))
    try:
        yield timeline
    finally:
        timeline.close(cleanly=True)


def holdings(view):
    return {name: (each.orders, each.positions) for name, each in view.blotters.items()}


def fills(events):
    return [(e.owner, e.quantity, e.price) for e in events if isinstance(e, Filled)]


@pytest.mark.parametrize("name", ["busy", "mid-auction"])
def test_every_order_and_position_is_as_it_was_recorded(name, tmp_path):
    with Recording(Path(shutil.copy(FIXTURES / f"{name}.boxrec", tmp_path / "old"))) as old:
        entries, recorded = list(old.entries()), old.view_at(len(old))
        restored = checkpoints.restore(old, len(old))
    today = Core()
    for entry in entries:
        today.apply(entry.time, entry.command) if entry.command else today.advance(entry.time)
    assert holdings(today.view) != holdings(recorded), "the changed rule must make a difference"
    assert holdings(restored.view) == holdings(recorded)
    assert {id: o.open for id, o in restored.market.state.orders.items()} == {
        id: o.open for each in recorded.blotters.values() for id, o in each.orders.items()
    }

    with resumed(name, tmp_path) as timeline:  # the crowd at once renews its own quotes
        assert timeline.exchange.now == entries[-1].time
        assert holdings(timeline.exchange.view)["you"] == holdings(recorded)["you"]
        timeline.exchange.run_until(entries[-1].time + 5000)
        timeline.collect()
        timeline.commit()
        assert list(timeline.recorder.recording.entries(0, len(entries))) == entries


def test_what_was_running_ends_by_todays_rules(tmp_path):
    with resumed("mid-auction", tmp_path) as timeline:
        exchange = timeline.exchange
        assert exchange.view.order("a1.contra").executions == {205: 40}
        exchange.run_until(exchange.now + 600)
        events = timeline.collect()
        assert ("firm", 70, 206) in fills(events) and ("mm2", 30, 206) in fills(events)
        exchange.run_until(exchange.now + 5000)
        ended = [e.explanation for e in events + timeline.collect() if isinstance(e, Explained)]
        assert {each.mechanism for each in ended} >= {Mechanism.PIP, Mechanism.EXPOSURE}
        assert not exchange.market.state.auctions


def test_an_order_that_had_lost_its_place_is_still_behind(tmp_path):
    with resumed("mid-auction", tmp_path) as timeline:
        timeline.exchange.submit(timeline.exchange.now, PlaceOrder("mm1", XYZ, SELL, 12, 201))
        bought = [each for each in fills(timeline.collect()) if each[0] != "mm1"]
        assert bought == [("you", 10, 201), ("firm", 2, 201)]


def test_a_rewind_keeps_what_was_recorded_before_it(tmp_path):
    with resumed("mid-auction", tmp_path) as timeline:
        assert timeline.rewind("you", 1500, None) is None
        assert timeline.exchange.view.order("a1.contra").executions == {205: 40}
