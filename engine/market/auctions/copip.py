"""What a COPIP sees when it ends. From there its allocation is the PIP's."""

from collections import deque
from operator import itemgetter

from msgspec.structs import replace

from engine.market.book.order_book import Auction, Listing
from engine.market.book.state import State
from engine.market.complex import leg_prices, net_prices
from engine.market.complex.legs import Legs
from engine.market.complex.matching import LEGS
from engine.market.complex.net_prices import extended, strategy_of, within
from engine.protocol.explanations import Interest
from engine.protocol.terms import Account, Kind, Side


class _Walk:
    """The legs' books as they will be while the COPIP Order works its way into them."""

    def __init__(self, legs: Legs, side: Side) -> None:
        self._legs, self._listing, self._side = legs, legs.strategy, side
        self._levels = {}
        for leg, leg_side, _ in legs.strategy.leg_sides(side):
            book = leg.sides[leg_side]
            levels = [[leg_side.sign * rank, book.queues[rank].quantity] for rank in book.ranks]
            if (legging := legs.legging.get((leg, leg_side))) and legging.quantity:
                levels.append([legging.price, legging.quantity])  # last at its price
            levels.sort(key=itemgetter(0), reverse=leg_side is Side.BUY)
            self._levels[leg, leg_side] = deque(levels)

    def best(self, leg: Listing, side: Side) -> int | None:
        levels = self._levels.get((leg, side))
        return self._legs.best(leg, side) if levels is None else levels[0][0] if levels else None

    def take_down_to(self, bound: int) -> list[Interest]:
        taken: list[Interest] = []
        legs = list(self._listing.leg_sides(self._side))
        while (net := self._listing.net(self._side, self.best)) is not None:
            units = min(self._levels[leg, side][0][1] // ratio for leg, side, ratio in legs)
            if not units or not within(net, self._side, bound):
                break
            for leg, side, ratio in legs:
                levels = self._levels[leg, side]
                levels[0][1] -= units * ratio
                if not levels[0][1]:
                    levels.popleft()
            units += taken.pop().quantity if taken and taken[-1].price == net else 0
            taken.append(
                Interest(f"legs@{net}", LEGS, Account.MARKET_MAKER, Kind.LEGS, units, net, 0)
            )
        return taken


def survey(
    state: State, auction: Auction, legs: Legs, orders: list[Interest]
) -> tuple[list[Interest], tuple[int, ...]]:
    """The interest with the legs added, and the prices at which Complex Orders cannot trade."""
    assert auction.contra is not None
    listing, side, settings = strategy_of(auction.order), auction.order.side, state.settings
    near = net_prices.inner_bound(listing, side, settings)
    far = extended(listing, side.opposite, settings)
    # An offer under the cBBO or the Extended cNBBO is raised to it.
    orders = [
        each if within(each.price, side, near) else replace(each, price=near) for each in orders
    ]
    walk, from_legs, barred = _Walk(legs, side.opposite), [], []
    prices = {auction.contra.limit, *(each.price for each in orders)}
    prices |= {each.price for each in _Walk(legs, side.opposite).take_down_to(auction.price)}
    for price in sorted(prices, key=lambda each: side.sign * each):
        from_legs += walk.take_down_to(
            price if far is None or within(price, side.opposite, far) else far
        )
        inside = within(price, side, near) and within(price, side.opposite, far)
        if not (inside and leg_prices.split(price, leg_prices.ranges(listing, walk.best))):
            barred.append(price)
    return from_legs + orders, tuple(barred)
