"""The phrases that several pages share."""

import pytest

from boxterm.workstation.drawing import formatting
from engine.protocol.instruments import Leg, Strategy
from engine.protocol.terms import BUY, SELL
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
    assert [formatting.name_within(strategy, width) for width in (30, 20, 16)] == [
        "XYZ +1 Jan 50 C -2 Jan 55 C",
        "XYZ Jan +50C -2×55C",
        "Jan +50C -2×55C",
    ]
