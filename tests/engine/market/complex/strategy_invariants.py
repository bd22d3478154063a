"""What must hold of Complex Orders' trades, and of the orders derived from them."""

from collections import Counter, defaultdict

from engine.protocol import events as e
from engine.protocol.terms import BUY, Part, Side
from tests.engine.market.complex.strategy_model import Prices, leg_sides, no_worse
from tests.support.trading import only


class Witness(list):
    """Stands in for the market's list of events, to picture the market before each trade."""

    def __init__(self, state):
        self.state, self.prices_at = state, {}

    def append(self, event):
        if isinstance(event, e.Traded) and self.state.strategies:
            self.prices_at[event.id] = Prices(self.state)
        super().append(event)


def check_complex_fills(events, prices_at):
    pending, fills = defaultdict(list), only(e.Filled, events)
    with_series = {fill.trade for fill in fills if fill.part is Part.WHOLE}
    for fill in fills:
        if fill.part is Part.LEG:
            pending[fill.order].append(fill)
            for side in Side:
                box = prices_at[fill.trade].box(fill.instrument, side)
                assert no_worse(side, fill.price, box), f"a leg traded through BOX: {fill}"
        elif fill.part is Part.NET:
            legs = pending.pop(fill.order)
            before = prices_at[legs[0].trade]
            strategy = before.terms[fill.instrument]
            _check_legs(strategy, fill, legs)
            # A COPIP meets the Legging Orders that stood as it ended, and not their successors.
            if not (fill.auction or "").startswith("a") and not _is_legging(before, legs[0]):
                _check_legging_orders(before, strategy, fill, legs)
            # Against single orders, only the Complex Order's own side needs protecting.
            for side in [fill.side.opposite] if legs[0].trade in with_series else Side:
                for bound in (before.extended(strategy, side), before.cbbo(strategy, side)):
                    assert no_worse(side, fill.price, bound), f"beyond {bound}: {fill}"
    assert not pending, "legs traded without their Complex Order"


def _is_legging(before, leg_fill):
    order = before.legging(before.terms[leg_fill.instrument]).get(leg_fill.side)
    return order is not None and order.price == leg_fill.price


def _check_legging_orders(before, strategy, net, fills):
    prices = {fill.instrument: fill.price for fill in fills}
    for leg, side in leg_sides(strategy, net.side.opposite):
        if ahead := before.legging_ahead(strategy, leg, side):
            assert no_worse(side, prices[leg.series.id], ahead.price), f"through {ahead}: {net}"


def _check_legs(strategy, net, fills):
    done, prices = Counter(), {}
    for fill in fills:
        done[fill.instrument, fill.side] += fill.quantity
        assert prices.setdefault(fill.instrument, fill.price) == fill.price, "one price a leg"
    assert done == {
        (leg.series.id, side): abs(leg.ratio) * net.quantity
        for leg, side in leg_sides(strategy, net.side)
    }
    assert sum(leg.ratio * prices[leg.series.id] for leg in strategy.legs) == net.price


def check_series_feed(picture, series, shown):
    legging = picture.legging(series)
    for side in Side:
        derived = Counter()
        if order := legging.get(side):
            tick = series.tick.floor if side is BUY else series.tick.ceiling
            if tick(order.price):
                derived[tick(order.price)] = order.quantity
        _check_depth(shown, side, picture.booked[shown.instrument, side], derived)


def check_strategy_feed(picture, strategy, shown):
    for side in Side:
        implied = picture.implied(strategy, side)
        prices = picture.cbbo(strategy, side), picture.extended(strategy, side), implied
        assert (shown.net_bid if side is BUY else shown.net_ask) == e.NetPrices(*prices)
        assert shown.national(side) == picture.cnbbo(strategy, side)
        derived = Counter({implied.price: implied.quantity} if implied else {})
        _check_depth(shown, side, picture.orders(strategy, side, picture.booked), derived)
    if strategy.root in picture.open:
        assert not picture.can_trade(strategy), f"something can still trade in {strategy.id}"


def _check_depth(shown, side, orders, derived):
    total = Counter(derived)
    for order in orders:
        total[order.price] += order.quantity
    prices = sorted(total, reverse=side is BUY)[:10]
    expected = [(price, total[price], derived[price]) for price in prices]
    assert [(d.price, d.quantity, d.derived) for d in shown.depth(side)] == expected, shown
