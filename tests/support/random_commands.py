"""Seeded commands of every kind, good and bad, aimed at whatever is in the market now.

To add a command, write a method that makes one and give it a weight in `WEIGHTS`.
"""

from datetime import date
from random import Random

from engine.protocol import commands as c
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Level, Tick
from engine.protocol.settings import Setting
from engine.protocol.terms import BUY, SELL, Account, Luld, Mechanism, Phase, Role, TimeInForce
from tests.support.trading import MAKERS, OFPS, SERIES

LISTED = (
    SERIES,
    Series("XYZ", date(2027, 1, 15), 90_00, Right.CALL, Tick.STANDARD),
    Series("ABC", date(2027, 1, 15), 20_00, Right.PUT),
)
# Ordinary prices, prices near a zero bid, and prices around the change of tick.
PRICES = {
    LISTED[0].id: range(200, 211),
    LISTED[1].id: range(5, 40, 5),
    LISTED[2].id: (296, 297, 298, 299, 300, 305, 310),
}
SCENE = (
    *(c.AddParticipant(name, Role.OFP) for name in OFPS),
    *(c.AddParticipant(name, Role.MM) for name in MAKERS),
    *(c.ListSeries(series) for series in LISTED),
)
WEIGHTS = {
    "wait": 14, "order": 24, "quote": 12, "away": 8, "amend": 9, "cancel": 3, "respond": 12,
    "pip": 5, "facilitate": 1.5, "solicit": 1.5, "cross": 1, "answer_directed": 4, "pull": 1,
    "cancel_all": 0.5, "phase": 1, "luld": 0.7, "setting": 1, "ticket": 1, "disconnect": 0.5,
    "setup": 1,
}  # fmt: skip


class RandomCommands:
    weights = WEIGHTS

    def __init__(self, seed, market):
        self.dice = Random(seed)
        self.state = market.state
        self.focus = LISTED[seed % len(LISTED)].id  # orders must meet to be interesting

    def next(self):
        """A command, or a number of milliseconds to wait."""
        if self.rarely(0.12) and any(
            k.phase is not Phase.OPEN for k in self.state.classes.values()
        ):
            return c.SetPhase(Phase.OPEN)
        [name] = self.dice.choices(list(self.weights), list(self.weights.values()))
        return getattr(self, name)(self.instrument())

    # The parts of a command

    def rarely(self, chance=0.02):
        return self.dice.random() < chance

    def pick(self, things, otherwise=None):
        things = list(things)
        return self.dice.choice(things) if things else otherwise

    def instrument(self):
        if self.rarely(0.01):
            return "unlisted"
        return self.pick(PRICES) if self.rarely(0.15) else self.focus

    def who(self, names=OFPS + MAKERS):
        return self.pick((*OFPS, *MAKERS, "nobody") if self.rarely(0.05) else names)

    def side(self):
        return self.pick((BUY, SELL))

    def size(self, least=1):
        if self.rarely():
            return self.pick((0, -1, least - 1, 10**12))
        return least - 1 + self.pick((1, 2, 3, 5, 10, 20, 60))

    def price(self, instrument):
        if self.rarely():
            return self.pick((0, -5, 1, 301, 10**12))
        return self.pick(PRICES.get(instrument, ()), 200)

    def account(self):
        return self.pick(Account) if self.rarely(0.3) else None

    def market(self, instrument):
        prices = sorted(self.price(instrument) for _ in range(3))[::2]
        if self.rarely(0.05):
            prices.reverse()
        return [None if self.rarely(0.15) else Level(self.size(), price) for price in prices]

    def primary(self, instrument):
        limit = self.price(instrument) if self.rarely(0.15) else None
        return c.Primary(self.rarely(0.5), limit, self.size() if self.rarely(0.2) else 0)

    def held_ticket(self):
        return self.pick(self.state.tickets, "t0") if self.rarely(0.05) else None

    def open_order(self):
        """Who acts, on which order, in which instrument."""
        orders = list(self.state.orders.values())
        if self.rarely(0.4):
            orders = [order for order in orders if not order.booked] or orders
        if not orders or self.rarely():
            return self.who(), "o0", self.focus
        order = self.pick(orders)
        return self.who([order.owner]), order.id, order.listing.id

    # The commands

    def wait(self, _):
        return self.pick((1, 100, 250, 500, 999, 1000, 2500))

    def order(self, instrument):
        price = None if self.rarely(0.2) else self.price(instrument)
        directed = self.rarely(0.15)
        return c.PlaceOrder(
            self.who(OFPS) if directed else self.who(), instrument, self.side(), self.size(), price,
            self.account(),
            self.pick(TimeInForce) if self.rarely(0.3) else TimeInForce.DAY,
            at_opening=self.rarely(0.3 if price is None else 0.01),
            directed_to=self.who(MAKERS) if directed else None,
            solicited_by=self.who() if self.rarely() else None,
            ticket=self.held_ticket(),
        )  # fmt: skip

    def quote(self, instrument):
        return c.Quote(self.who(MAKERS), instrument, *self.market(instrument))

    def away(self, instrument):
        return c.SetAway(instrument, *self.market(instrument), self.pick(("CBOE", "ISE")))

    def amend(self, _):
        by, order, instrument = self.open_order()
        size = self.size() if self.rarely(0.6) else None
        return c.Amend(by, order, size, self.price(instrument) if self.rarely(0.6) else None)

    def cancel(self, _):
        return c.Cancel(*self.open_order()[:2])

    def cancel_all(self, instrument):
        return c.CancelAll(self.who(), self.pick((instrument, None)))

    def respond(self, instrument):
        auction = self.pick(self.state.auctions.values())
        if auction is None or self.rarely(0.1):
            ended = self.pick([None, *(each.id for each in self.state.ended)])
            return c.Respond(self.who(), self.size(), self.price(instrument), ended, instrument)
        price = auction.price - auction.order.side.sign * self.pick((-1, 0, 0, 0, 1, 2))
        size = self.pick((auction.quantity, min(auction.quantity, self.size()), self.size()))
        return c.Respond(
            self.who(), size, price, auction.id, None, self.account(), self.rarely(0.2)
        )

    def pull(self, instrument):
        return c.Pull(self.who(), self.pick(self.state.auctions), instrument)

    def pip(self, instrument):
        terms = instrument, self.side(), self.size(), self.price(instrument)
        return c.StartPip(self.who(), *terms, self.primary(instrument), None, self.held_ticket())

    def facilitate(self, instrument):
        terms = instrument, self.side(), self.size(50), self.price(instrument)
        contra = self.who() if self.rarely(0.2) else None
        return c.Facilitate(self.who(OFPS), *terms, contra, self.account(), self.held_ticket())

    def solicit(self, instrument):
        terms = instrument, self.side(), self.size(500), self.price(instrument)
        return c.Solicit(self.who(OFPS), *terms, self.who(OFPS), self.pick((0, 20, 500, -1)))

    def cross(self, instrument):
        terms = instrument, self.size(), self.price(instrument)
        return c.Cross(self.who(OFPS), *terms, self.account(), self.held_ticket())

    def answer_directed(self, _):
        held = [a.order for a in self.state.auctions.values() if a.mechanism is Mechanism.DIRECTED]
        if order := self.pick(held):
            by, id, instrument = self.who([order.directed_to]), order.id, order.listing.id
        else:
            by, id, instrument = self.open_order()
        if self.rarely(0.3):
            return c.Release(by, id)
        return c.PipDirected(by, id, self.price(instrument), self.primary(instrument))

    def ticket(self, instrument):
        if self.rarely(0.3) and (held := self.pick(self.state.tickets)):
            return c.Tell(self.state.tickets[held].owner, self.who(), held)
        price = self.pick((None, self.price(instrument)))
        return c.HoldTicket(self.who(OFPS), instrument, self.side(), self.size(50), price)

    def phase(self, instrument):
        return c.SetPhase(self.pick(Phase), self.pick((None, instrument)))

    def luld(self, instrument):
        return c.SetLuld(self.pick((*Luld, Luld.NORMAL, Luld.NORMAL)), instrument)

    def setting(self, _):
        setting = self.pick((*Setting, Setting.UPIP, Setting.UPIP))
        values = (0, 1, 1, 2) if setting.is_switch else (-1, 0, 5, 100, 500, 1000)
        return c.SetSetting(setting, self.pick(values))

    def disconnect(self, _):
        if self.rarely(0.2):
            return c.Restart()
        return c.Disconnect(self.who())

    def setup(self, _):
        stock = c.SetStock(self.pick(("XYZ", "NONE")), self.price(self.focus), 30)
        if self.rarely(0.4):
            shares = c.TradeShares(self.who(), stock.root, self.side(), self.size())
            return self.pick((shares, shares, c.SetDate(date(2027, 1, 4)), c.ResetPositions()))
        return self.pick((self.pick(SCENE), stock, c.Note("hello"), c.Notify(self.who())))
