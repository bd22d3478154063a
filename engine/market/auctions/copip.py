"""What a COPIP sees when it ends. From there its allocation is the PIP's."""

from collections import deque

from msgspec.structs import replace

from engine.market.book.order_book import Auction, Listing, StrategyListing
from engine.market.book.state import State
from engine.market.complex import leg_prices, net_prices
from engine.market.complex.matching import LEGS
from engine.market.complex.net_prices import extended, strategy_of, within
from engine.protocol.explanations import Interest
from engine.protocol.terms import Account, Kind, Side


class _Walk:
    """The legs' books as they will be while the COPIP Order works its way into them."""

    def __init__(self, listing: StrategyListing, side: Side) -> None:
        self._listing, self._side = listing, side
        self._levels = {
            (leg, leg_side): deque(
                [leg_side.sign * rank, leg.size_at(leg_side, leg_side.sign * rank)]
                for rank in reversed(leg.sides[leg_side].ranks)
            )
            for leg, leg_side, _ in listing.leg_sides(side)
        }

    def best(self, leg: Listing, side: Side) -> int | None:
        levels = self._levels.get((leg, side))
        return leg.booked(side) if levels is None else levels[0][0] if levels else None

    def take_down_to(self, bound: int) -> list[Interest]:
        taken, legs = [], list(self._listing.leg_sides(self._side))
        while (net := self._listing.net(self._side, self.best)) is not None:
            units = min(self._levels[leg, side][0][1] // ratio for leg, side, ratio in legs)
            if not units or not within(net, self._side, bound):
                break
            for leg, side, ratio in legs:
                levels = self._levels[leg, side]
                levels[0][1] -= units * ratio
                if not levels[0][1]:
                    levels.popleft()
            taken.append(
                Interest(f"legs@{net}", LEGS, Account.MARKET_MAKER, Kind.LEGS, units, net, 0)
            )
        return taken


def survey(
    state: State, auction: Auction, orders: list[Interest]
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
    walk, legs, barred = _Walk(listing, side.opposite), [], []
    prices = {auction.contra.limit, *(each.price for each in orders)}
    prices |= {each.price for each in _Walk(listing, side.opposite).take_down_to(auction.price)}
    for price in sorted(prices, key=lambda each: side.sign * each):
        legs += walk.take_down_to(
            price if far is None or within(price, side.opposite, far) else far
        )
        inside = within(price, side, near) and within(price, side.opposite, far)
        if not (inside and leg_prices.split(price, leg_prices.ranges(listing, walk.best))):
            barred.append(price)
    return legs + orders, tuple(barred)
