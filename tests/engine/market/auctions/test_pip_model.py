"""The PIP agrees with the naive model on seeded auctions, buying and selling."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from engine.protocol.commands import PlaceOrder, Primary, Quote, Respond, SetAway, StartPip
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Account
from tests.engine.market.auctions.pip_model import PRIMARY, Model, Offer
from tests.support.trading import MAKERS, XYZ, accepted, fills, open_market

SEEDS = range(1500)
AWAY_BID, AWAY_OFFER = 200, 210
STEPS = {
    "everyone", "alone", "auto-match", "customers", "primary 40%", "primary 50%", "surrender",
    "quality claim", "quality share", "market makers", "other orders", "one each", "balance",
}  # fmt: skip


@cache
def auction(seed, side):
    """The model, and the engine's fills in the model's terms."""
    dice, market, offers = Random(seed), open_market(), []

    def seen(price):
        return price if side is BUY else AWAY_BID + AWAY_OFFER - price

    def add(kind, owner, size, price):
        ofp_accounts = (Account.CUSTOMER, Account.PROFESSIONAL, Account.BROKER_DEALER)
        account = Account.MARKET_MAKER if owner in MAKERS else dice.choice(ofp_accounts)
        if kind == "quote":
            sides = (None, Level(size, seen(price)))[:: side.sign]
            accepted(market, Quote(owner, XYZ, *sides))
            id = list(market.state.orders)[-1]
        elif kind == "order":
            id = accepted(market, PlaceOrder(owner, XYZ, side.opposite, size, seen(price), account))
        else:
            id = accepted(market, Respond(owner, size, seen(price), None, XYZ, account))
        offers.append(Offer(id, owner, account, size, price))

    def some_size():
        return dice.randint(1, dice.choice((3, 20, 120)))

    anyone = ("ofp2", "ofp3", *MAKERS)
    accepted(market, SetAway(XYZ, Level(100, AWAY_BID), Level(100, AWAY_OFFER)))
    for maker in dice.sample(MAKERS, dice.randint(0, 3)):
        add("quote", maker, some_size(), dice.choice((209, 210, 210, 210, 211)))
    quotes = list(offers)
    for _ in range(dice.randint(0, 2)):
        add("order", dice.choice(anyone), some_size(), dice.choice((209, 210, 210, 211)))
    national = min([AWAY_OFFER, *(offer.price for offer in offers)])
    quality = {quote.owner: quote.size for quote in quotes if quote.price == national}

    size, start = dice.choice((1, 2, 7, 20, 33, 100)), national - dice.choice((0, 0, 1, 3))
    auto = dice.random() < 0.5
    limit = start - dice.randint(1, 2) if auto and dice.random() < 0.5 else None
    surrender = dice.choice((0, 0, dice.randint(0, size)))
    primary = Primary(auto, limit and seen(limit), surrender)
    agency = accepted(market, StartPip("ofp1", XYZ, side, size, seen(start), primary))
    for _ in range(dice.randint(0, 7)):
        price = start - dice.choice((0, 0, 0, 1, 1, 2, 3))
        if dice.random() < 0.15:
            add("order", dice.choice(anyone), some_size(), price)
        else:
            add("response", dice.choice(anyone), min(size, some_size()), price)

    names = {offer.name for offer in offers}
    made = {
        (id if id in names else PRIMARY, seen(price)): quantity
        for (id, price), quantity in fills(market.advance(1000)).items()
        if id != agency
    }
    return Model(size, start, Primary(auto, limit, surrender), offers, quality), made


def test_the_cases_reach_every_step():
    reached = Counter(step for seed in SEEDS for step in auction(seed, BUY)[0].steps)
    assert set(reached) == STEPS
    assert min(reached.values()) >= 10


@pytest.mark.parametrize("side", (BUY, SELL))
def test_the_engine_agrees_with_the_naive_model(side):
    for seed in SEEDS:
        model, made = auction(seed, side)
        assert made == dict(model.fills), f"seed {seed}"
