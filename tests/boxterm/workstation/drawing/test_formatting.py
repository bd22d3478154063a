"""The phrases that several pages share."""

from datetime import date

import pytest

from boxterm.workstation.drawing import formatting
from engine.protocol.instruments import Leg, Right, Series, Strategy
from engine.protocol.terms import BUY, SELL
from engine.view import Board
from tests.support.desks import CALL, HIGH


@pytest.mark.parametrize(
    ("side", "price", "words"),
    [
        (BUY, 2_10, "pay 2.10 debit"),
        (BUY, -40, "receive 0.40 credit"),
        (SELL, 2_10, "receive 2.10 credit"),
        (SELL, -40, "pay 0.40 debit"),
        (SELL, 0, "pay nothing"),
    ],
)
def test_debit_and_credit(side, price, words):
    assert formatting.net_words(side, price) == words


def test_a_long_name_is_shortened_before_it_is_cut():
    strategy = Strategy("s1", (Leg(CALL, 1), Leg(HIGH, -2)))
    board = Board(instruments={"s1": strategy})
    assert [formatting.name_within(board, "s1", width) for width in (30, 20, 16)] == [
        "XYZ +1 Jan 50 C -2 Jan 55 C",
        "XYZ Jan +50C -2×55C",
        "Jan +50C -2×55C",
    ]


@pytest.mark.parametrize(
    ("expiry", "short"),
    [(date(2025, 10, 1), "SPY Oct1 658 C"), (date(2026, 10, 1), "Oct1 2026 658 C")],
)
def test_only_a_coming_expiry_loses_its_year(expiry, short):
    series = Series("SPY", expiry, 658_00, Right.CALL)
    board = Board(instruments={series.id: series}, today=date(2025, 9, 25))
    assert formatting.name_within(board, series.id, 19) == series.name
    assert formatting.name_within(board, series.id, 16) == short
