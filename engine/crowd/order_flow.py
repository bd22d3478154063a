"""An Order Flow Provider with customers: small orders for the book, and blocks for auctions."""

from collections.abc import Iterator
from functools import partial

from engine.crowd.bot import Bot
from engine.protocol import commands
from engine.protocol.commands import Command
from engine.protocol.instruments import Series
from engine.protocol.terms import BUY, SELL, Account, Kind, Phase, Role, Side, Status, TimeInForce

RESTING_ORDERS_KEPT = 6
WORTH_TRADING = 25  # cents
LASTING = (TimeInForce.DAY,) * 4 + (TimeInForce.GTC, TimeInForce.SESSION)
IMMEDIATE = (TimeInForce.DAY,) * 4 + (TimeInForce.FAK, TimeInForce.ISO)


class OrderFlowProvider(Bot):
    def start(self) -> Iterator[Command]:
        yield commands.AddParticipant(self.name, Role.OFP)
        yield commands.Notify(self.name)
        self.later(self.dice.uniform(100, 1500), self._small_order)

    def facilitate(self) -> Iterator[Command]:
        if terms := self._block_terms():
            series, side, price = terms
            quantity = self.dice.choice((50, 75, 100, 100, 100, 150, 200, 250))
            yield commands.Facilitate(self.name, series.id, side, quantity, price)

    def solicit(self, contra: str) -> Iterator[Command]:
        if terms := self._block_terms():
            series, side, price = terms
            quantity = self.dice.choice((500, 500, 600, 750, 1000))
            surrender = self.dice.choice((0, 0, 50, 100))
            yield commands.Solicit(self.name, series.id, side, quantity, price, contra, surrender)

    def pip(self) -> Iterator[Command]:
        if terms := self._block_terms():
            series, side, price = terms
            own = self.board.books[series.id].best(side)
            if own and side.reaches(own.price, price):
                return
            limit = self.dice.choice((None, max(1, price - side.sign * 2)))
            primary = self.dice.choice((commands.Primary(), commands.Primary(True, limit)))
            quantity = self.dice.choice((5, 10, 20, 30, 40, 60))
            yield commands.StartPip(self.name, series.id, side, quantity, price, primary)

    def direct(self) -> Iterator[Command]:
        """Sends a marketable order to any market maker, seated or simulated."""
        makers = [each.name for each in self.board.participants.values() if each.role is Role.MM]
        if makers and (picked := self._pick()):
            series, _, bid, ask = picked
            side, quantity = self.dice.choice((BUY, SELL)), self.dice.choice((5, 10, 20, 30))
            price = series.tick.ceiling(ask) if side is BUY else series.tick.floor(bid)
            # A person sits down before the crowd or after it, and is here for the practice.
            maker = self.dice.choice((makers[-1], makers[0], self.dice.choice(makers)))
            if price:
                yield commands.PlaceOrder(
                    self.name, series.id, side, quantity, price, directed_to=maker
                )

    def _pick(
        self, phases: tuple[Phase, ...] = (Phase.OPEN,)
    ) -> tuple[Series, float, int, int] | None:
        """A series with a two-sided market and no auction, with its value and NBBO."""
        busy = {auction.broadcast.instrument for auction in self.board.auctions.values()}
        found = []
        for series in self.series():
            book, value = self.board.books[series.id], self.value(series.id)
            bid, ask = book.national_bid, book.national_ask
            if self.phase(series.id) not in phases:
                continue
            if value and bid and ask and bid < ask and series.id not in busy:
                found.append((series, value, bid, ask))
        # Most of the flow is near the money.
        weights = [3 if WORTH_TRADING * 4 < each[1] < 300 else 1 for each in found]
        return self.dice.choices(found, weights)[0] if found else None

    def _block_terms(self) -> tuple[Series, Side, int] | None:
        """Inside the NBBO, and with some edge for whoever takes the other side."""
        picked = self._pick()
        if picked is None:
            return None
        series, value, bid, ask = picked
        side = self.dice.choice((BUY, SELL))
        inside = 1 if ask - bid > 1 and self.dice.random() < 0.9 else 0
        price = round(value) + side.sign * self.dice.choice((1, 2, 2, 3, 3, 4))
        return series, side, max(bid + inside, min(ask - inside, price))

    def _small_order(self) -> Iterator[Command]:
        self.later(self.dice.expovariate(1 / 3500) + 200, self._small_order)
        resting = [
            record.id
            for record in self.blotter.orders.values()
            if record.terms.kind is Kind.ORDER and record.status is Status.RESTING
        ]
        if len(resting) >= RESTING_ORDERS_KEPT:
            yield commands.Cancel(self.name, resting[0])
        picked = self._pick((Phase.OPEN, Phase.PRE_OPEN))
        if picked is None:
            return
        series, value, bid, ask = picked
        side = self.dice.choice((BUY, SELL))
        far, near = (ask, bid) if side is BUY else (bid, ask)
        shown = self.board.books[series.id].best(side.opposite)
        quantity = self.dice.choice((1, 2, 5, 5, 10, 10, 15, 20))
        order = partial(commands.PlaceOrder, self.name, series.id, side)
        on_tick = series.tick.floor if side is BUY else series.tick.ceiling
        roll, is_open = self.dice.random(), self.phase(series.id) is Phase.OPEN
        if not is_open and roll < 0.4:
            yield order(quantity, on_tick(far) or None)
        elif is_open and roll < 0.04:
            if bid < (price := series.tick.floor(round(value))) < ask:
                yield commands.Cross(self.name, series.id, quantity, price)
        elif is_open and roll < 0.12 and self.is_calm(series.root):
            yield order(quantity, None)  # exposed and routed, if BOX is not at the NBBO
        elif is_open and roll < 0.6 and shown and shown.price == far == on_tick(far):
            lasts = self.dice.choice(IMMEDIATE)
            account = Account.BROKER_DEALER if lasts is TimeInForce.ISO else None
            yield order(min(quantity, shown.quantity), far, account, lasts)
        elif is_open and roll < 0.6 and far == on_tick(far):
            yield order(quantity, far)  # another exchange is better, so it is exposed
        elif (price := on_tick(near + side.sign * self.dice.choice((-2, -1, 0, 0, 1)))) > 0:
            yield order(quantity, price, time_in_force=self.dice.choice(LASTING))
