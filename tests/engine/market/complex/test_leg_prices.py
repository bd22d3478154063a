"""A net price's split into leg prices, against trying every one."""

from itertools import product
from random import Random

import pytest

from engine.market.complex.leg_prices import LegRange, split


def distance(prices, legs):
    return sum((2 * price - leg.middle) ** 2 for price, leg in zip(prices, legs, strict=True))


def net_of(prices, legs):
    return sum(leg.ratio * price for price, leg in zip(prices, legs, strict=True))


@pytest.mark.parametrize("seed", range(60))
def test_the_nearest_prices_are_found_whenever_any_add_up(seed):
    dice, legs = Random(seed), []
    count, least = dice.randint(2, 4), dice.choice((1, 1, 2, 3))
    for _ in range(count):
        low, width = dice.choice((1, 40, 300)), dice.choice((0, 1, {2: 70, 3: 22, 4: 8}[count]))
        ratio = dice.choice((1, -1)) * dice.randint(least, 3 * least)
        legs.append(LegRange(ratio, low, low + width, 2 * low + dice.randint(-2, 2 * width + 30)))
    nearest = {}
    for prices in product(*(range(leg.low, leg.high + 1) for leg in legs)):
        net, cost = net_of(prices, legs), distance(prices, legs)
        nearest[net] = min(cost, nearest.get(net, cost))
    nets = range(min(nearest) - 2, max(nearest) + 3)
    for net in dice.sample(nets, min(len(nets), 25)):
        prices = split(net, tuple(legs))
        assert (prices and distance(prices, legs)) == nearest.get(net), (net, legs)
        if prices:
            assert net_of(prices, legs) == net
            assert all(leg.low <= p <= leg.high for p, leg in zip(prices, legs, strict=True))
