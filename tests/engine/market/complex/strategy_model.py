"""Rule 7240 worked out the slow way, from a flat copy of the orders and the away quotes."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, floor
from operator import attrgetter
from typing import NamedTuple

from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase, Side, Status


class Entry(NamedTuple):
    instrument: str
    side: Side
    quantity: int
    price: int | None
    sequence: int
    other_leg: str = ""  # of a Legging Order


symbol = cache(attrgetter("id"))


def best(side, prices):
    return (max if side is BUY else min)((p for p in prices if p is not None), default=None)


def no_worse(side, price, bound):
    """Whether a bid or an offer is at or inside a bound on its side."""
    return bound is None or side.sign * (price - bound) >= 0


def leg_sides(strategy, side):
    return [(leg, side if leg.ratio > 0 else side.opposite) for leg in strategy.legs]


class Prices:
    """The market at one moment."""

    def __init__(self, state):
        self.settings = state.settings
        self.terms = {id: listing.terms for id, listing in state.listings.items()}
        self.open = {root for root, each in state.classes.items() if each.phase is Phase.OPEN}
        self.booked, self.exposed, self.away = (defaultdict(list) for _ in range(3))
        for o in state.orders.values():
            entry = Entry(o.listing.id, o.side, o.open, o.price, o.sequence)
            if o.booked and o.price is not None:
                self.booked[entry[:2]].append(entry)
            elif o.status is Status.EXPOSED:
                self.exposed[entry[:2]].append(entry)
        for id, listing in state.listings.items():
            for quote, side in product(listing.venues.values(), (BUY, SELL)):
                self.away[id, side] += [quote[side].price] if quote[side] else []
        self.box, self.national = cache(self.box), cache(self.national)
        self.legging = cache(self.legging)

    def box(self, id, side):
        return best(side, (o.price for o in self.booked[id, side]))

    def size(self, id, side):
        price = self.box(id, side)
        return sum(o.quantity for o in self.booked[id, side] if o.price == price)

    def national(self, id, side):
        return best(side, [self.box(id, side), *self.away[id, side]])

    def cbbo(self, strategy, side):
        return self._net(strategy, side, self.box)

    def cnbbo(self, strategy, side):
        def price(id, side):
            return self.national(id, side) or (0 if side is BUY else None)

        return self._net(strategy, side, price)

    def _net(self, strategy, side, price):
        legs = [(leg.ratio, price(symbol(leg.series), s)) for leg, s in leg_sides(strategy, side)]
        return None if any(p is None for _, p in legs) else sum(ratio * p for ratio, p in legs)

    def extended(self, strategy, side):
        if (price := self.cnbbo(strategy, side)) is None:
            return None
        percent = abs(price) * Fraction(self.settings.extended_percent, 100_00)
        limit = max(percent, self.settings.extended_amount)
        return ceil(price - limit) if side is BUY else floor(price + limit)

    def legs(self, strategy, side):
        """What the legs bid or offer within the Extended cNBBO."""
        price = self.cbbo(strategy, side)
        if price is None or not no_worse(side, price, self.extended(strategy, side)):
            return None
        legs = leg_sides(strategy, side)
        units = min(self.size(symbol(leg.series), s) // abs(leg.ratio) for leg, s in legs)
        return Level(units, price) if units else None

    def implied(self, strategy, side):
        derives = one_to_one(strategy) and strategy.root in self.open
        return self.legs(strategy, side) if derives else None

    def orders(self, strategy, side, among):
        """Complex Orders, with those of the reversed strategy turned round."""
        first, turned, _ = strategy.id.partition(".reversed")
        yield from among[strategy.id, side]
        for order in among[first if turned else f"{first}.reversed", side.opposite]:
            yield order._replace(side=side, price=order.price and -order.price)

    def legging(self, series):
        """The series' Legging Orders, by side."""
        found = {BUY: [], SELL: []}
        for strategy, side in product(filter(one_to_one, self.terms.values()), (BUY, SELL)):
            if strategy.root in self.open:
                orders = self.orders(strategy, side, self.booked)
                first = min(orders, key=priority, default=None)
                if first and (order := self._legging(strategy, first, series)):
                    found[order.side].append(order)
        bids, offers = (sorted(found[side], key=priority) for side in (BUY, SELL))
        while bids and offers and bids[0].price >= offers[0].price:
            del max(bids, offers, key=lambda orders: orders[0].sequence)[0]
        return {orders[0].side: orders[0] for orders in (bids, offers) if orders}

    def _legging(self, strategy, order, series):
        legs = sorted(leg_sides(strategy, order.side), key=lambda each: each[0].series != series)
        (leg, side), (other, other_side) = legs
        facing = symbol(other.series), other_side.opposite
        if leg.series != series or not self.box(*facing):
            return None
        price = (order.price - other.ratio * self.box(*facing)) * leg.ratio
        across = self.national(series.id, side.opposite)
        if (
            price > 0
            and all(no_worse(s, order.price, self.extended(strategy, s)) for s in Side)
            and self.box(*facing) == self.national(*facing)
            and no_worse(side, price, self.box(series.id, side))
            and (across is None or side.sign * (across - price) > 0)
        ):
            size = min(order.quantity, self.size(*facing))
            return Entry(series.id, side, size, price, order.sequence, facing[0])
        return None

    def legging_ahead(self, strategy, leg, side):
        """The Legging Order that this leg may not trade through, if it has the best price."""
        order, own = self.legging(leg.series).get(side), {symbol(x.series) for x in strategy.legs}
        if order and order.other_leg not in own and order.price != self.box(order.instrument, side):
            return order
        return None

    def can_trade(self, strategy):
        """Whether any resting or exposed order could trade now."""
        orders = {
            side: [
                *self.orders(strategy, side, self.booked),
                *self.orders(strategy, side, self.exposed),
            ]
            for side in Side
        }
        for side in Side:
            legs = self.legs(strategy, side.opposite)
            # Too small a Legging Order keeps a whole unit from trading, as any other order would.
            for leg, s in leg_sides(strategy, side.opposite) if legs and orders[side] else ():
                ahead = self.legging_ahead(strategy, leg, s)
                legs = None if ahead and ahead.quantity < abs(leg.ratio) else legs
            if legs and any(no_worse(side.opposite, legs.price, o.price) for o in orders[side]):
                return True
        if not all(orders.values()) or self._has_gaps(strategy):
            return False
        floor_, cap = ([self.cbbo(strategy, s), self.extended(strategy, s)] for s in (BUY, SELL))
        for bid, offer in product(orders[BUY], orders[SELL]):
            low, high = best(BUY, [offer.price, *floor_]), best(SELL, [bid.price, *cap])
            if None not in (low, high) and low <= high and self._can_split(strategy, low, high):
                return True
        return False

    def _range(self, strategy, leg):
        def bound(side):
            ahead = self.legging_ahead(strategy, leg, side)
            return ahead.price if ahead else self.box(symbol(leg.series), side)

        return bound(BUY) or 1, bound(SELL) or 10**5

    def _has_gaps(self, strategy):
        """False when a leg of ratio one is wide enough to bridge every step of the others."""
        step = max(abs(leg.ratio) for leg in strategy.legs)
        ones = [self._range(strategy, leg) for leg in strategy.legs if abs(leg.ratio) == 1]
        return all(high - low < step - 1 for low, high in ones)

    def _can_split(self, strategy, low, high):
        ends = [sorted(leg.ratio * p for p in self._range(strategy, leg)) for leg in strategy.legs]
        return sum(least for least, _ in ends) <= low and high <= sum(most for _, most in ends)


def one_to_one(terms):
    return [abs(leg.ratio) for leg in getattr(terms, "legs", ())] == [1, 1]


def priority(order):
    return -order.side.sign * order.price, order.sequence
