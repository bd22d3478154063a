"""BOX's prices in a strategy's legs, as a Complex Order meets them."""

from collections import defaultdict

from engine.market.book.order_book import LeggingOrder, Listing, StrategyListing
from engine.market.complex import leg_prices, legging
from engine.protocol.prices import Level, dollars
from engine.protocol.settings import Settings
from engine.protocol.terms import Side


class Legs:
    """The legs' books, with the Legging Orders that stood in them when this was made.

    No leg trades through a Legging Order, 7240(b)(3)(iii). One whose own other leg is also a leg
    of this strategy is withdrawn instead.
    """

    def __init__(self, strategy: StrategyListing, settings: Settings) -> None:
        self.strategy = strategy
        self.legging: dict[tuple[Listing, Side], LeggingOrder] = {}
        legs = [leg for leg, _ in strategy.legs]
        sharing: dict[tuple[Listing, Side], list[LeggingOrder]] = defaultdict(list)
        for leg in legs:
            if len(leg.strategies) > 1:
                for each in legging.current(leg, settings).values():
                    if each.other not in legs:
                        self.legging[leg, each.side] = each
                        sharing[each.other, each.other_side.opposite].append(each)
        # Those that need the same orders for their other leg cannot each have all of them.
        for (other, side), orders in sharing.items():
            share, odd = divmod(other.size_at(side, other.booked(side) or 0), len(orders))
            for place, each in enumerate(orders):
                each.quantity = min(each.quantity, share + (place < odd))

    def legging_ahead(self, leg: Listing, side: Side) -> LeggingOrder | None:
        """The Legging Order, if it is next to trade there. It is last at its price."""
        found, booked = self.legging.get((leg, side)), leg.booked(side)
        if found and found.quantity and (booked is None or not side.reaches(booked, found.price)):
            return found
        return None

    def best(self, leg: Listing, side: Side) -> int | None:
        found = self.legging_ahead(leg, side) if self.legging else None
        return found.price if found else leg.booked(side)

    def level(self, side: Side) -> Level | None:
        """What the legs bid or offer, if there is enough for a whole unit of the strategy."""
        price = self.strategy.net(side, self.best)
        if price is None:
            return None
        units = min(self._size(leg, s) // ratio for leg, s, ratio in self.strategy.leg_sides(side))
        return Level(units, price) if units else None

    def split(self, net: int) -> tuple[int, ...] | None:
        """The leg prices at which two Complex Orders trade at this net price, if there are any."""
        return leg_prices.split(net, leg_prices.ranges(self.strategy, self.best))

    def describe(self, side: Side, net: int | None = None) -> str:
        """The leg prices of a trade about to be made: at this net price, or with the legs."""
        legs = list(self.strategy.leg_sides(side))
        at_best = [self.best(leg, each.opposite) for leg, each, _ in legs]
        return ", ".join(
            f"{each} {leg.name.partition(' ')[2]} @ {dollars(price)}"
            for (leg, each, _), price in zip(
                legs, at_best if net is None else self.split(net) or (), strict=True
            )
        )

    def _size(self, leg: Listing, side: Side) -> int:
        found = self.legging_ahead(leg, side)
        return found.quantity if found else leg.size_at(side, leg.booked(side) or 0)
