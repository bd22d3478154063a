"""The model against Hull's Options, Futures, and Other Derivatives, and given quotes."""

from datetime import date, timedelta
from math import exp
from statistics import median

import pytest

from engine.host.exchange import Exchange
from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level, Tick
from engine.view import pricing, values

TODAY = date(2027, 1, 1)


def test_the_greeks_of_hulls_call():
    """A stock at 49, a strike of 50, interest of 5%, volatility of 20% and 20 weeks to go."""
    strike = 50 * exp(-0.05 * 20 / 52)  # the model has no interest, so the strike is discounted
    # A hundred times the prices, so that whole cents do not round the strike.
    call = Series("XYZ", TODAY + timedelta(weeks=20), round(strike * 100_00), Right.CALL)
    greeks = pricing.greeks(call, 49 * 100_00, 20, TODAY)
    value = pricing.black_scholes(call, 49 * 100_00, 20, TODAY).value / 100_00
    assert value == pytest.approx(2.40, abs=0.005)
    assert greeks.delta == pytest.approx(0.522, abs=0.001)
    assert greeks.gamma * 100 == pytest.approx(0.066, abs=0.0005)
    assert greeks.vega / 100 == pytest.approx(12.1, abs=0.05)
    interest = 0.05 * (49 * greeks.delta - value)  # r K exp(-rT) N(d2)
    assert greeks.theta * 365 / 100_00 - interest == pytest.approx(-4.31, abs=0.01)


def test_the_crowd_keeps_a_given_quote_and_moves_it_with_the_stock():
    series = Series("SPY", date(2027, 3, 19), 660_00, Right.CALL, Tick.ALL_PENNY)
    exchange = Exchange(1)
    for command in (
        c.ListSeries(series),
        c.SetStock("SPY", 658_00, 35),
        c.SetAway(series.id, Level(50, 21_85), Level(50, 21_98), "AWAY"),
    ):
        assert not exchange.submit(0, command).rejection
    board = exchange.view.board
    assert values.value(board, series.id) == pytest.approx(2191.5)
    exchange.set_crowd(True)
    middles, spreads = set(), []
    for time in range(1500, 60_000, 1000):  # between the stock's moves
        exchange.run_until(time)
        # Near the money, a call moves by about half as much as its stock.
        expected = 2191.5 + (board.stocks["SPY"].price - 658_00) / 2
        [away] = [each for each in board.away[series.id].values() if each.bid and each.ask]
        middles.add(middle := (away.bid.price + away.ask.price) / 2)
        assert middle == pytest.approx(expected, abs=15)
        spreads.append(away.ask.price - away.bid.price)
    # It is wider only while it stops short of a quote on BOX that has yet to move.
    assert min(spreads) == median(spreads) == 13
    assert len(middles) > 1
    assert board.last_prices[series.id] == pytest.approx(expected, abs=100)
