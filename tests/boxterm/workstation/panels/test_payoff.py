"""What a strategy makes or loses at expiry."""

from datetime import date

import pytest

from boxterm.workstation.panels.payoff import payoff
from engine.protocol.instruments import Leg, Right, Series
from engine.protocol.terms import BUY, SELL


def leg(ratio, strike, right=Right.CALL, expiry=date(2027, 1, 15)):
    return Leg(Series("XYZ", expiry, strike * 100, right), ratio)


STRADDLE = leg(1, 50), leg(1, 50, Right.PUT)


@pytest.mark.parametrize(
    ("legs", "side", "price", "break_evens", "gained", "lost"),
    [
        ((leg(1, 50), leg(-1, 55)), BUY, 2_10, [52_10], 290, 210),
        ((leg(-1, 50), leg(1, 55)), BUY, -2_10, [52_10], 210, 290),
        (STRADDLE, BUY, 4_00, [46_00, 54_00], None, 400),
        (STRADDLE, SELL, 4_00, [46_00, 54_00], 400, None),
        ((leg(1, 45), leg(-2, 50), leg(1, 55)), BUY, 1_25, [46_25, 53_75], 375, 125),
        ((leg(1, 50), leg(-2, 55)), BUY, 50, [50_50, 59_50], 450, None),
        ((leg(1, 50, Right.PUT),), BUY, 2_00, [48_00], 4800, 200),
    ],
)
def test_payoff_at_expiry(legs, side, price, break_evens, gained, lost):
    result = payoff(legs, side, price, 30)
    assert result.break_evens == break_evens
    assert (result.most_gained, result.most_lost) == (gained and gained * 100, lost and lost * 100)


def test_a_calendar_is_valued_at_its_near_expiry():
    """At the money with 73 days left, a call is worth about 0.3989 x 50 x 30% x sqrt(0.2)."""
    result = payoff((leg(-1, 50), leg(1, 50, expiry=date(2027, 3, 29))), BUY, 1_00, 30)
    assert result.most_gained == pytest.approx((267.6 - 100) * 100, abs=50)
    assert result.most_lost == pytest.approx(100_00)
    below, above = result.break_evens
    assert below < 50_00 < above
