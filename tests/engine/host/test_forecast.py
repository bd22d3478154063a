"""A forecast says as data whether it ends in a cancellation, and never guesses."""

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


@pytest.fixture(scope="module")
def deep_market():
    """3,000 offers of one contract at 2.05, of which only the last is a customer's."""
    market = open_market()
    for _ in range(2999):
        accepted(market, c.PlaceOrder("mm1", XYZ, SELL, 1, 205))
    accepted(market, c.PlaceOrder("ofp2", XYZ, SELL, 1, 205))
    return market


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (c.PlaceOrder("ofp1", XYZ, BUY, 1500, 205), "Filled 1500."),
        (c.PlaceOrder("ofp1", XYZ, BUY, 3000, 204), "would rest"),
        (c.Facilitate("ofp1", XYZ, BUY, 100, 204), "100"),
        (c.PlaceOrder("ofp1", XYZ, BUY, 3000, 205), "cannot tell"),
        (c.PlaceOrder("ofp1", XYZ, BUY, 3000, 205, time_in_force=TimeInForce.FAK), "cannot tell"),
        (c.Facilitate("ofp1", XYZ, BUY, 100, 205), "cannot tell"),
        (c.Cross("ofp1", XYZ, 10, 205), "cannot tell"),
    ],
)
def test_over_a_very_deep_book_it_is_right_or_says_that_it_cannot_tell(deep_market, command, words):
    text, rejection, cancels = forecast(deep_market, command)
    assert words in text and (rejection, cancels) == (None, False)
    assert ("cannot tell" in text) == (words == "cannot tell")
