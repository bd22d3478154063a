"""Trades in the stock, and the exchange's date, from the command to the recording."""

import csv
from datetime import date

import pytest

from boxterm.recordings import exporting
from engine.protocol.commands import TradeShares
from engine.protocol.terms import BUY
from engine.recording import Recording
from engine.view import values
from tests.support.recordings import Studio, failures
from tests.support.trading import SCENE, XYZ, open_market, play

TRADES = """
stock XYZ 50.00
mm1: shares buy 300 XYZ
stock XYZ 51.00
mm1: shares sell 100 XYZ
date 2027-01-04
"""


@pytest.fixture
def studio(tmp_path):
    studio = Studio(tmp_path / "a.boxrec")
    studio.play(SCENE + TRADES)
    studio.close()
    return studio


def test_shares_trade_a_cent_from_the_stock_and_count_in_profit(studio):
    blotter = studio.view.blotters["mm1"]
    held = blotter.shares["XYZ"]
    assert (held.quantity, held.average, held.realised) == (200, 50_01, 100 * (50_99 - 50_01))
    assert values.profit(studio.view.board, blotter) == 98_00 + 200 * (51_00 - 50_01)
    assert values.position_greeks(studio.view.board, blotter, "XYZ").delta == 200


def test_shares_and_the_date_are_exported_and_read_back(studio):
    with Recording(studio.recorder.path) as recording:
        rows, lines = list(csv.reader(exporting.trades(recording))), list(exporting.box(recording))
        view = recording.view_at(len(recording))
    assert [row[4:7] for row in rows[1:]] == [
        ["XYZ shares", "300", "50.01"],
        ["XYZ shares", "100", "50.99"],
    ]
    assert {"mm1: shares buy 300 XYZ", "date 2027-01-04"} <= set(lines)
    assert failures(lines) == []
    assert view.blotters["mm1"].shares == studio.view.blotters["mm1"].shares
    assert view.board.today == date(2027, 1, 4)


def test_a_later_date_takes_time_value_away(tmp_path):
    studio = Studio(tmp_path / "a.boxrec")
    studio.play(SCENE + "stock XYZ 50.00\ndate 2026-12-30")
    sixteen_days = values.value(studio.view.board, XYZ)
    studio.play("date 2027-01-11")
    studio.close()
    # At the money, value goes with the square root of the time left.
    assert values.value(studio.view.board, XYZ) == pytest.approx(sixteen_days / 2, rel=0.001)


def test_a_stock_with_no_price_cannot_be_traded():
    outcome = open_market().apply(0, TradeShares("mm1", "XYZ", BUY, 100))
    assert "stock XYZ PRICE" in str(outcome.rejection)


@pytest.mark.parametrize("is_hedged_first", [False, True])
def test_the_stock_may_be_bought_only_once_the_order_is_disclosed(is_hedged_first):
    """Ch. III Sec. 4(f)."""
    steps = ["ofp2: facilitate buy 60 @ 2.04 ticket order", "ofp2: shares buy 3000 XYZ"]
    lines = [
        "stock XYZ 50.00",
        "away 50 @ 2.00 / 50 @ 2.10",
        "ofp2: ticket buy 60 @ 2.04 as order",
        *(reversed(steps) if is_hedged_first else steps),
        "wait 2s",
        "expect flag ofp2 anticipatory-hedge" if is_hedged_first else "expect no flags",
    ]
    play("\n".join(lines))
