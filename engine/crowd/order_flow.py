"""An Order Flow Provider with customers: small orders for the book, and blocks for auctions.

It never trades on the book for its own account, so it cannot meet its own customers there.
"""

from collections.abc import Iterator
from functools import partial

from engine.crowd.bot import Bot, Shared, Touch, block_sizes
from engine.protocol import commands
from engine.protocol.commands import Command, PlaceOrder
from engine.protocol.crowd import Flow
from engine.protocol.limits import SOON
from engine.protocol.prices import Tick
from engine.protocol.terms import (
    BUY,
    SELL,
    Account,
    Kind,
    Mechanism,
    Phase,
    Role,
    Side,
    Status,
    TimeInForce,
)

RESTING_ORDERS_KEPT = 12
SMALL = (1, 2, 5, 5, 10, 10, 15, 20)
EDGES = (0, 1, 1, 2, 2, 3, 3, 4, 5)  # cents, for whoever takes the other side
LASTING = (TimeInForce.DAY,) * 4 + (TimeInForce.GTC, TimeInForce.SESSION)
IMMEDIATE = (TimeInForce.DAY,) * 4 + (TimeInForce.FAK, TimeInForce.ISO)
BEFORE_REPEATING = SOON + 2000  # the same Facilitation any sooner looks like Sec. 31 .01


class OrderFlowProvider(Bot):
    """Each way of working a customer's order gives a command, or None if it would be refused."""

    def __init__(self, name: str, shared: Shared) -> None:
        super().__init__(name, shared)
        self._facilitated: dict[tuple[str, Side, int], int] = {}

    def start(self) -> Iterator[Command]:
        yield commands.AddParticipant(self.name, Role.OFP)
        yield commands.Notify(self.name)
        self.later(self.random.uniform(100, 1500), self._small_order)
        for _ in range(RESTING_ORDERS_KEPT // 2):
            self.later(self.random.uniform(100, 2500), self._early_customer)

    def facilitate(self, touch: Touch, side: Side) -> Command | None:
        price = self._block_price(touch, side)
        self._facilitated = {
            terms: time
            for terms, time in self._facilitated.items()
            if self.now - time < BEFORE_REPEATING
        }
        if (touch.id, side, price) in self._facilitated:
            return None
        self._facilitated[touch.id, side, price] = self.now
        quantity = self.random.choice(block_sizes(Mechanism.FACILITATION, 1, 1.5, 2, 2, 2, 3, 4, 5))
        return commands.Facilitate(self.name, touch.id, side, quantity, price)

    def solicit(self, touch: Touch, side: Side, contra: str) -> Command:
        price = self._block_price(touch, side)
        quantity = self.random.choice(block_sizes(Mechanism.SOLICITATION, 1, 1, 1.2, 1.5, 2))
        depth = self.board.books[touch.id].depth(side.opposite)
        owed = sum(level.customer for level in depth if side.reaches(price, level.price))
        surrender = min(quantity, self.random.choice((0, 0, owed, owed, 50)))
        return commands.Solicit(self.name, touch.id, side, quantity, price, contra, surrender)

    def pip(self, touch: Touch, side: Side) -> Command | None:
        """In a strategy, it is a COPIP."""
        price, book = self._price_inside(touch, side), self.board.books[touch.id]
        own, other = book.best(side), book.best(side.opposite)
        if (own and side.reaches(own.price, price)) or (other and side.prefers(other.price, price)):
            return None
        limit = self.random.choice((None, price - side.sign * 2 if price > 2 else None))
        primary = self.random.choice((commands.Primary(), commands.Primary(True, limit)))
        quantity = self.random.choice((5, 10, 20, 30, 40, 60))
        return commands.StartPip(self.name, touch.id, side, quantity, price, primary)

    def direct(self, touch: Touch, side: Side, maker: str) -> Command | None:
        price = self._tick(touch).behind(side.opposite, touch.far(side))
        quantity = self.random.choice((5, 10, 20, 30))
        order = PlaceOrder(self.name, touch.id, side, quantity, price, directed_to=maker)
        return order if price else None

    def expose(self, touch: Touch, side: Side) -> Command | None:
        """A marketable order where another exchange has the better price."""
        far, shown = touch.far(side), self.board.books[touch.id].best(side.opposite)
        if (shown and shown.price == far) or far != self._tick(touch).floor(far):
            return None
        is_market = self.random.random() < 0.25 and self._takes_market_orders(touch)
        quantity = self.random.choice((5, 10, 10, 20, 30))
        return PlaceOrder(self.name, touch.id, side, quantity, None if is_market else far)

    def complex_order(self, touch: Touch, side: Side) -> Command:
        """Mostly inside the cNBBO, to be exposed and then booked. Sometimes it takes the legs."""
        takes = self.random.random() < 0.2
        price = touch.far(side) if takes else self._price_inside(touch, side)
        quantity, cancels = self.random.choice((2, 5, 10, 10, 20)), self.random.random() < 0.2
        return PlaceOrder(self.name, touch.id, side, quantity, price, then_cancel=cancels)

    def rest(self, touch: Touch, side: Side, price: int) -> Iterator[Command]:
        """A customer's order for the book, at about that price."""
        price = self._tick(touch).behind(side, price)
        if price > 0 and not side.reaches(price, touch.far(side)):
            account = Account.PROFESSIONAL if self.random.random() < 0.1 else None
            quantity, lasts = self.random.choice(SMALL), self.random.choice(LASTING)
            yield PlaceOrder(self.name, touch.id, side, quantity, price, account, lasts)

    def _tick(self, touch: Touch) -> Tick:
        return self.board.instruments[touch.id].tick

    def _takes_market_orders(self, touch: Touch) -> bool:
        return self.is_calm(self.board.instruments[touch.id].root)

    def _price_inside(self, touch: Touch, side: Side) -> int:
        inside = 1 if touch.ask - touch.bid > 1 else 0
        price = round(touch.value) + side.sign * self.random.choice(EDGES)
        return max(touch.bid + inside, min(touch.ask - inside, price))

    def _block_price(self, touch: Touch, side: Side) -> int:
        """A customer at the touch has shown where the market is, so blocks often come there."""
        depth, far = self.board.books[touch.id].depth(side.opposite), touch.far(side)
        if depth and depth[0].customer and depth[0].price == far and self.random.random() < 0.85:
            return far
        return self._price_inside(touch, side)

    def _early_customer(self) -> Iterator[Command]:
        if touch := self.pick():
            yield from self._rest_near(touch, self.random.choice((BUY, SELL)))

    def _rest_near(self, touch: Touch, side: Side) -> Iterator[Command]:
        price = touch.near(side) + side.sign * self.random.choice((-1, 0, 0, 1, 1, 2))
        if side.prefers(price, round(touch.value)):
            yield from self.rest(touch, side, price)

    def _small_order(self) -> Iterator[Command]:
        self.later(
            self.random.expovariate(1 / self.shared.pace.between_orders) + 100, self._small_order
        )
        resting = [
            record.id
            for record in self.blotter.orders.values()
            if record.terms.kind is Kind.ORDER and record.status is Status.RESTING
        ]
        for oldest in resting[:-RESTING_ORDERS_KEPT][:2]:
            yield commands.Cancel(self.name, oldest)
        touch = self.pick(phases=(Phase.OPEN, Phase.PRE_OPEN))
        if touch is None:
            return
        side, quantity = self.random.choice((BUY, SELL)), self.random.choice(SMALL)
        far, tick, roll = touch.far(side), self._tick(touch), self.random.random()
        shown = self.board.books[touch.id].best(side.opposite)
        order = partial(PlaceOrder, self.name, touch.id, side)
        is_at_box = shown is not None and shown.price == far == tick.floor(far)
        if self.phase(touch.id) is Phase.PRE_OPEN:
            if shown and is_at_box:
                yield order(min(quantity, shown.quantity), far)
        elif roll < 0.05 and Flow.CROSS in self.shared.flows:
            if touch.bid < (price := tick.floor(round(touch.value))) < touch.ask:
                yield commands.Cross(self.name, touch.id, quantity, price)
        elif roll < 0.5 and shown and is_at_box:
            # No more than BOX shows: the rest would be exposed.
            quantity = min(quantity, shown.quantity)
            if roll < 0.15 and self._takes_market_orders(touch):
                yield order(quantity, None)
            else:
                yield order(quantity, far, None, self.random.choice(IMMEDIATE))
        else:
            yield from self._rest_near(touch, side)
