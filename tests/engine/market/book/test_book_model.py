"""The book and the filter agree fill for fill with the naive book."""

from random import Random

import pytest

from engine.protocol.commands import Amend, Cancel, PlaceOrder, SetAway
from engine.protocol.events import Filled
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Account, TimeInForce
from tests.engine.market.book.book_model import Entry, NaiveBook
from tests.support.trading import XYZ, events_of, only, open_market

KINDS = (*[TimeInForce.DAY] * 6, TimeInForce.FAK, TimeInForce.ISO)


def step(dice, market, model, venues):
    """Does one thing to both, and gives the market's events."""
    roll, size, price = dice.random(), dice.randint(1, 20), dice.randint(200, 210)
    if roll < 0.1:
        duration = dice.choice((300, 700, 1000))
        model.wait(duration)
        return market.advance(market.now + duration)
    if roll < 0.2 and venues:
        number, levels = dice.randrange(venues), []
        for side, at in ((BUY, price - dice.randint(1, 5)), (SELL, price + dice.randint(1, 5))):
            model.away[side][number : number + 1] = [[size, at]]
            levels.append(Level(size, at))
        return events_of(market, SetAway(XYZ, *levels, f"V{number}"))[1]
    if roll < 0.45 and model.resting:
        entry = dice.choice(model.resting)
        if roll < 0.3:
            model.remove(entry)
            return events_of(market, Cancel("ofp1", entry.id))[1]
        price = dice.choice((price, entry.price))
        if (size, price) == (entry.size, entry.price):
            return []
        if model.locked(Entry("", entry.side, size, price, "day")):
            return []  # locked and crossed markets have scenarios of their own
        model.amend(entry, size, price)
        return events_of(market, Amend("ofp1", entry.id, size, price))[1]
    side, kind, routable = dice.choice((BUY, SELL)), dice.choice(KINDS), dice.random() < 0.6
    if kind is TimeInForce.DAY and model.first(side.opposite) and dice.random() < 0.1:
        price = None
    entry = Entry("", side, size, price, kind, routable)
    if model.locked(entry):
        return []
    account = Account.CUSTOMER if routable else Account.BROKER_DEALER
    entry.id, events = events_of(market, PlaceOrder("ofp1", XYZ, side, size, price, account, kind))
    model.enter(entry)
    return events


@pytest.mark.parametrize("venues", (0, 2))
def test_the_engine_agrees_with_the_naive_book(venues):
    reached = set()
    for seed in range(60):
        dice, market, model = Random(seed), open_market(), NaiveBook()
        for number in range(venues):
            events_of(market, SetAway(XYZ, None, None, f"V{number}"))
            for side in (BUY, SELL):
                model.away[side].append([0, 0])
        for number in range(200):
            model.fills = []
            where = f"seed {seed}, step {number}"
            fills = only(Filled, step(dice, market, model, venues))
            for side in (BUY, SELL):
                ids = {fill.order for fill in fills if fill.side is not side}
                assert [(f.order, f.quantity, f.price) for f in fills if f.side is side] == [
                    fill for fill in model.fills if fill[0] not in ids
                ], where
                queue = [entry for entry in model.resting if entry.side is side]
                queue.sort(key=lambda entry: -side.sign * entry.price)
                assert [
                    (o.id, o.open, o.price) for o in market.state.listings[XYZ].sides[side]
                ] == [(entry.id, entry.size, entry.price) for entry in queue], where
        reached |= model.reached
    assert reached == ({"book", "exposure", "routed", "returned"} if venues else {"book"})
