"""Exactly what the market reports, and in what order."""

from unittest.mock import ANY

from engine.protocol import commands as c
from engine.protocol import events as e
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Account, Kind, Mechanism, Status
from tests.support.trading import XYZ, accepted, only, open_market

CUSTOMER, FIRM, MAKER = Account.CUSTOMER, Account.BROKER_DEALER, Account.MARKET_MAKER


def test_a_facilitation_from_broadcast_to_explanation():
    market, how, running = open_market(), Mechanism.FACILITATION, Status.IN_AUCTION
    assert market.apply(5, c.Facilitate("ofp1", XYZ, BUY, 100, 205)).events == [
        e.OrderAccepted(5, "ofp1", "a1", Kind.AGENCY, XYZ, BUY, 100, 205, CUSTOMER, running, "a1"),
        e.OrderAccepted(
            5, "ofp1", "a1.contra", Kind.CONTRA, XYZ, SELL, 100, 205, FIRM, running, "a1"
        ),
        e.AuctionStarted(5, "a1", how, XYZ, BUY, 100, 205, CUSTOMER, 1005),
    ]
    market.feed()
    # Only its owner hears of a response.
    assert market.apply(300, c.Respond("mm1", 30, 204, "a1")).events + market.feed() == [
        e.OrderAccepted(300, "mm1", "r4-1", Kind.RESPONSE, XYZ, SELL, 30, 204, MAKER, running, "a1")
    ]
    assert market.advance(1004) == []
    assert market.advance(2000) == [
        e.Traded(1005, 1, XYZ, 30, 204, how),
        e.Filled(1005, "ofp1", "a1", 1, XYZ, BUY, 30, 204, CUSTOMER, 70, "a1"),
        e.Filled(1005, "mm1", "r4-1", 1, XYZ, SELL, 30, 204, MAKER, 0, "a1"),
        e.Traded(1005, 2, XYZ, 40, 205, how),
        e.Filled(1005, "ofp1", "a1", 2, XYZ, BUY, 40, 205, CUSTOMER, 30, "a1"),
        e.Filled(1005, "ofp1", "a1.contra", 2, XYZ, SELL, 40, 205, FIRM, 60, "a1"),
        e.Traded(1005, 3, XYZ, 30, 205, how),
        e.Filled(1005, "ofp1", "a1", 3, XYZ, BUY, 30, 205, CUSTOMER, 0, "a1"),
        e.Filled(1005, "ofp1", "a1.contra", 3, XYZ, SELL, 30, 205, FIRM, 30, "a1"),
        e.OrderChanged(1005, "ofp1", "a1.contra", Status.CANCELLED, 30, 205, "a1", ANY),
        e.AuctionEnded(1005, "a1"),
        e.Explained(1005, ANY, public=True),
    ]


def test_an_order_is_exposed_and_then_routed():
    market, how = open_market(), Mechanism.EXPOSURE
    accepted(market, c.SetAway(XYZ, None, Level(25, 210)))
    assert market.apply(0, c.PlaceOrder("ofp1", XYZ, BUY, 10, 212)).events == [
        e.OrderAccepted(0, "ofp1", "o1", Kind.ORDER, XYZ, BUY, 10, 212, CUSTOMER, Status.RESTING),
        e.OrderChanged(0, "ofp1", "o1", Status.EXPOSED, 10, 212, "e1"),
        e.AuctionStarted(0, "e1", how, XYZ, BUY, 10, 210, CUSTOMER, 1000),
    ]
    assert market.advance(1000) == [
        e.AuctionEnded(1000, "e1"),
        e.Traded(1000, 1, XYZ, 10, 210, how, "AWAY"),
        e.Filled(1000, "ofp1", "o1", 1, XYZ, BUY, 10, 210, CUSTOMER, 0, None, "AWAY"),
        e.AwayQuoted(1000, XYZ, "AWAY", None, Level(15, 210)),
        e.Explained(1000, ANY, public=True),
    ]


def test_a_repriced_exposure_is_not_said_to_rest_when_it_is_exposed_again():
    market = open_market()
    accepted(market, c.SetAway(XYZ, None, Level(25, 210)))
    order = accepted(market, c.PlaceOrder("ofp1", XYZ, BUY, 10, 210))
    events = market.apply(400, c.Amend("ofp1", order, price=211)).events
    [explained] = only(e.Explained, events)
    assert "rests" not in explained.explanation.allocation.outcome.text
    assert [each.ends for each in only(e.AuctionStarted, events)] == [1400]
