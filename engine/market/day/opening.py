"""The opening price, and the match at it: 7070 and 7110(d)."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from engine.market.book.execution import trade
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.protocol.events import Explained
from engine.protocol.explanations import Allocation, Award, Explanation, Reason, Step
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Mechanism, Side
from engine.rulebook import day as rules


class _Stretch(NamedTuple):
    """Neighbouring ticks at which the same orders would buy and sell."""

    low: int
    high: int
    demand: int
    supply: int

    @property
    def volume(self) -> int:
        return min(self.demand, self.supply)

    @property
    def imbalance(self) -> int:
        return abs(self.demand - self.supply)


def theoretical(listing: Listing) -> Level | None:
    """What would trade, and at what price, if the series opened now."""
    found = _price(listing)
    return found[0] if found else None


def match(state: State, listing: Listing) -> int | None:
    """Makes the opening trades, and returns their price."""
    found = _price(listing)
    if found is None:
        return None
    (level, why), id = found, state.new_id("open")
    buys, sells = (list(_awards(listing, side, level)) for side in (BUY, SELL))
    priority = "market orders, then Market-on-Opening, then limits by price and time."
    steps = (
        Step(rules.OPENING_PRICE, why),
        Step(rules.OPENING_PRIORITY, f"The buyers: {priority}", tuple(buys)),
        Step(rules.OPENING_PRIORITY, "The sellers, in the same order.", tuple(sells)),
    )
    buyers, sellers = ([state.orders[each.order or ""] for each in side] for side in (buys, sells))
    remaining = level.quantity
    for buyer in buyers:
        while buyer.open and remaining:
            seller = sellers[0]
            quantity = min(buyer.open, seller.open, remaining)
            trade(state, buyer, seller, quantity, level.price, Mechanism.OPENING, id)
            remaining -= quantity
            if not seller.open:
                del sellers[0]
    outcome = Reason(rules.OPENING_PRICE, f"Opened with {level}.")
    explanation = Explanation(
        id,
        Mechanism.OPENING,
        "",
        "",
        listing.id,
        BUY,
        level.quantity,
        level.price,
        state.now,
        Allocation(outcome, steps),
    )
    state.events.append(Explained(state.now, explanation, public=True))
    return level.price


def _awards(listing: Listing, side: Side, opening: Level) -> Iterator[Award]:
    unpriced: list[Order] = sorted(listing.sides[side].unpriced, key=lambda each: each.at_opening)
    remaining = opening.quantity
    for order in unpriced + listing.orders_down_to(side, opening.price):
        if quantity := min(order.open, remaining):
            remaining -= quantity
            yield order.award(quantity, opening.price)


def _price(listing: Listing) -> tuple[Level, str] | None:
    stretches = list(_stretches(listing))
    volume = max((each.volume for each in stretches), default=0)
    if not volume:
        return None
    busiest = [each for each in stretches if each.volume == volume]
    imbalance = min(each.imbalance for each in busiest)
    tied = [each for each in busiest if each.imbalance == imbalance]
    low, high, tick = tied[0].low, tied[-1].high, listing.tick
    # Doubled, so that the middle of two prices is a whole number.
    target = low + high if listing.close is None else 2 * listing.close
    near = (tick.floor(target // 2), tick.ceiling(-(-target // 2)))
    candidates = [max(each.low, min(price, each.high)) for each in tied for price in near]
    price = min(candidates, key=lambda each: (abs(2 * each - target), each))
    why = f"The most that can trade is {volume}, {_range(busiest)}."
    if len(tied) < len(busiest):
        why += f" The imbalance is smallest, {imbalance}, {_range(tied)}."
    if low < high:
        aim = "the middle" if listing.close is None else f"the close of {dollars(listing.close)}"
        why += f" {dollars(price)} is nearest {aim}."
    return Level(volume, price), why


def _stretches(listing: Listing) -> Iterator[_Stretch]:
    """From the lowest limit to the highest. Nothing changes between two limits."""
    bids, offers, tick = listing.sides[BUY], listing.sides[SELL], listing.tick
    buying, selling = bids.unpriced.quantity, offers.unpriced.quantity
    limits = sorted({*bids.ranks, *(-rank for rank in offers.ranks)})
    if not limits and listing.close:
        yield _Stretch(listing.close, listing.close, buying, selling)

    def sizes(side: Side, prices: list[int]) -> Iterator[int]:
        return accumulate(listing.size_at(side, price) for price in prices)

    demand = [buying + size for size in sizes(BUY, limits[::-1])][::-1]
    supply = [selling + size for size in sizes(SELL, limits)]
    for index, price in enumerate(limits):
        yield _Stretch(price, price, demand[index], supply[index])
        if index + 1 < len(limits):
            low, high = tick.ceiling(price + 1), tick.floor(limits[index + 1] - 1)
            if low <= high:
                yield _Stretch(low, high, demand[index + 1], supply[index])


def _range(stretches: list[_Stretch]) -> str:
    low, high = stretches[0].low, stretches[-1].high
    return f"at {dollars(low)}" if low == high else f"from {dollars(low)} to {dollars(high)}"
