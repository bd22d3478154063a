"""The opening agrees with a model that tries every tick."""

from collections import Counter, namedtuple
from datetime import date
from random import Random

from engine.protocol.commands import ListSeries, PlaceOrder, SetPhase
from engine.protocol.events import BookChanged, Filled, Traded
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level, Tick
from engine.protocol.terms import BUY, SELL, Mechanism, Phase
from tests.support.trading import accepted, events_of, fills, only, open_market

Entry = namedtuple("Entry", "id side size price at_opening")
TICKS = {
    Tick.PENNY: [*range(290, 300), *range(300, 330, 5)],
    Tick.STANDARD: [*range(270, 300, 5), *range(300, 360, 10)],
    Tick.ALL_PENNY: list(range(294, 306)),
}


def willing(entries, side, price):
    return [e for e in entries if e.side is side and side.reaches(e.price or price, price)]


def opening(entries, ticks, close):
    """What trades and where, and the test that decided it."""

    def sizes(price):
        return [sum(e.size for e in willing(entries, side, price)) for side in (BUY, SELL)]

    limits = [e.price for e in entries if e.price]
    if limits:
        prices = [price for price in ticks if min(limits) <= price <= max(limits)]
    else:
        prices = [close] if close else []
    prices = [price for price in prices if min(sizes(price))]
    if not prices:
        return None, "no trade"
    tests = {
        "volume": lambda p: -min(sizes(p)),
        "imbalance": lambda p: max(sizes(p)) - min(sizes(p)),
        "close" if close else "middle": lambda p: abs(p - (close or (prices[0] + prices[-1]) / 2)),
        "lower": lambda p: p,
    }
    for name, test in tests.items():
        best = min(map(test, prices))
        prices = [price for price in prices if test(price) == best]
        if len(prices) == 1:
            return Level(min(sizes(prices[0])), prices[0]), name if limits else "no limits"
    raise AssertionError("two prices cannot both be the lower")


def match(entries, level):
    made = Counter()
    for side in (BUY, SELL) if level else ():
        left = level.quantity
        queue = willing(entries, side, level.price)
        queue.sort(key=lambda e: (bool(e.price), e.at_opening, -side.sign * (e.price or 0)))
        for entry in queue:
            made[entry.id, level.price] = size = min(left, entry.size)
            left -= size
    return +made


def test_the_price_shown_and_the_match_agree_with_the_naive_model():
    decided = Counter()
    for seed in range(1500):
        dice, market, entries = Random(seed), open_market(), []
        tick = dice.choice(list(TICKS))
        close = dice.choice((None, dice.choice(TICKS[tick])))
        series = Series("ABC", date(2027, 1, 15), 20_00, Right.PUT, tick)
        accepted(market, ListSeries(series, close))
        accepted(market, SetPhase(Phase.PRE_OPEN))
        for _ in range(dice.randint(2, 8)):
            side, size = dice.choice((BUY, SELL)), dice.choice((5, 10, 10, 20))
            price = dice.choice(TICKS[tick]) if dice.random() < 0.75 else None
            moo = price is None and dice.random() < 0.5
            order = PlaceOrder("ofp1", series.id, side, size, price, at_opening=moo)
            entries.append(Entry(accepted(market, order), side, size, price, moo))
        level, test = opening(entries, TICKS[tick], close)
        decided[test] += 1

        [book] = [b for b in only(BookChanged, market.feed()) if b.instrument == series.id]
        assert book.opening == level, f"seed {seed}"
        _, events = events_of(market, SetPhase(Phase.OPEN))
        trades = {t.id for t in only(Traded, events) if t.mechanism is Mechanism.OPENING}
        made = fills(fill for fill in only(Filled, events) if fill.trade in trades)
        assert made == match(entries, level), f"seed {seed}"
    assert set(decided) == {
        "no trade", "no limits", "volume", "imbalance", "close", "middle", "lower",
    }  # fmt: skip
