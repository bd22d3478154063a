"""A forecast says as data whether it ends in a cancellation."""

import pytest

from engine.host.forecast import forecast
from engine.protocol import commands as c
from engine.protocol.terms import BUY, SELL, TimeInForce
from tests.support.trading import XYZ, accepted, open_market


@pytest.mark.parametrize(
    ("command", "cancels"),
    [
        (c.PlaceOrder("ofp1", XYZ, BUY, 10, 205), False),
        (c.PlaceOrder("ofp1", XYZ, BUY, 10, 200), False),
        (c.PlaceOrder("ofp1", XYZ, BUY, 11, 205, time_in_force=TimeInForce.FAK), True),
        (c.Facilitate("ofp1", XYZ, BUY, 100, 205), False),
        (c.Solicit("ofp1", XYZ, BUY, 500, 205, "ofp3"), True),
        (c.Solicit("ofp1", XYZ, BUY, 500, 205, "ofp3", surrender=10), False),
        (c.Cross("ofp1", XYZ, 10, 204), False),
        (c.Cross("ofp1", XYZ, 10, 205), True),
    ],
)
def test_with_a_customer_offering_ten(command, cancels):
    market = open_market()
    accepted(market, c.PlaceOrder("ofp2", XYZ, SELL, 10, 205))
    assert forecast(market, command)[1:] == (None, cancels)
