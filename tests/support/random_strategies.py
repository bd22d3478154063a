"""Seeded commands in four series of one class and in strategies made of them."""

from datetime import date

from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level, Tick
from engine.protocol.settings import Setting
from engine.protocol.terms import BUY, SELL, Phase, TimeInForce
from tests.support import random_commands
from tests.support.random_commands import LISTED, RandomCommands

LEGS = (
    LISTED[0],
    Series("XYZ", date(2027, 1, 15), 50_00, Right.PUT, Tick.ALL_PENNY),
    Series("XYZ", date(2027, 1, 15), 45_00, Right.CALL, Tick.STANDARD),
    LISTED[1],
)
# Two series are worth the same, so that net prices fall on both sides of zero.
PRICES = {
    LEGS[0].id: range(198, 213),
    LEGS[1].id: range(198, 213),
    LEGS[2].id: range(195, 220, 5),
    LEGS[3].id: range(5, 30, 5),
}
SCENE = (*random_commands.SCENE, c.ListSeries(LEGS[1]), c.ListSeries(LEGS[2]))
RATIOS = (*[(1, 1)] * 8, (1, 2), (3, 1), (2, 3), (1, 2, 1), (1, 1, 1), (1, 1, 1, 1), (2, 3, 5, 6))


class RandomStrategies(RandomCommands):
    weights = random_commands.WEIGHTS | {
        "strategy": 2, "order": 36, "quote": 16, "wait": 9, "pip": 9, "phase": 0.4, "luld": 0.2,
    }  # fmt: skip

    def __init__(self, seed, market):
        super().__init__(seed, market)
        self.legs = [each.id for each in self.dice.sample(LEGS, self.pick((2, 2, 3, 4)))]
        self.away_is_usual = self.rarely(0.7)

    def next(self):
        return super().next() if self.strategies() else self.strategy(None)

    def strategies(self):
        return [id for id, listing in self.state.listings.items() if listing.is_strategy]

    def instrument(self):
        return self.pick(self.strategies() if self.rarely(0.55) else self.legs)

    def price(self, instrument):
        if instrument not in self.strategies():
            return self.pick(PRICES.get(instrument, ()), 200)
        if self.rarely():
            return self.pick((0, -1, 10**12, -(10**12)))
        legs = self.state.listings[instrument].legs
        return sum(ratio * self.price(leg.id) for leg, ratio in legs)

    def market(self, instrument):
        prices = sorted(self.price(instrument) for _ in range(4))[::3]
        return [None if self.rarely(0.1) else Level(self.size(), price) for price in prices]

    def strategy(self, _):
        known = self.pick(self.strategies())
        if known and (self.rarely(0.4) or len(self.strategies()) > 4):
            legs = self.state.listings[known].legs[::-1]
            terms = [(SELL if ratio > 0 else BUY, abs(ratio), leg.id) for leg, ratio in legs]
        else:
            series = self.dice.sample(self.legs, len(self.legs))
            ratios = self.pick(((1, 4), (2, 2), (1,), (0, 1)) if self.rarely(0.05) else RATIOS)
            terms = [(self.side(), *leg) for leg in zip(ratios, series, strict=False)]
        return c.ListStrategy(tuple(c.LegTerms(*each) for each in terms))

    def order(self, instrument):
        if instrument in self.legs or self.rarely(0.1):
            return super().order(instrument)
        return c.PlaceOrder(
            self.who(), instrument, self.side(), self.size(),
            None if self.rarely(0.1) else self.price(instrument), self.account(),
            self.pick((TimeInForce.FAK, TimeInForce.SESSION, *[TimeInForce.DAY] * 6)),
            no_expose=self.rarely(0.5), then_cancel=self.rarely(0.1),
        )  # fmt: skip

    def quote(self, instrument):
        return super().quote(instrument if self.rarely() else self.pick(self.legs))

    def away(self, instrument):
        if not self.away_is_usual:
            return self.quote(instrument)
        return super().away(instrument if self.rarely() else self.pick(self.legs))

    def respond(self, instrument):
        auction = self.pick(self.state.auctions.values())
        if not (auction and auction.order.listing.is_strategy and self.rarely(0.5)):
            return super().respond(instrument)
        listing = self.pick(auction.order.listing.same_book)
        price = auction.price - auction.order.side.sign * self.pick((0, 0, 1, 2))
        size = min(auction.quantity, self.size())
        price = auction.order.as_written_in(listing, price)
        return c.Respond(self.who(), size, price, None, listing.id, self.account())

    def phase(self, instrument):
        return c.SetPhase(Phase.HALT) if self.rarely(0.5) else super().phase(instrument)

    def setting(self, instrument):
        if self.rarely(0.4):
            return super().setting(instrument)
        if self.rarely(0.5):
            return c.SetSetting(Setting.EXTENDED_AMOUNT, self.pick((0, 1, 5, 20, 101)))
        return c.SetSetting(Setting.EXTENDED_PERCENT, self.pick((299, 300, 750, 50_00)))
