"""Orders that arrive while a COPIP runs, 7245(h) and (i). The COPIP Order is taken to buy."""

from engine.market.auctions import unrelated
from engine.market.book.order_book import Auction, Listing, Order, StrategyListing
from engine.market.book.state import State
from engine.market.complex import net_prices, trades
from engine.market.complex.legs import Legs
from engine.market.complex.net_prices import strategy_of, within
from engine.protocol.explanations import Step
from engine.protocol.prices import dollars
from engine.protocol.terms import Side
from engine.rulebook import complex_orders as rules


def meet(state: State, order: Order) -> None:
    """A Complex Order may end the COPIP or trade with it. What is left of it is the caller's."""
    auction = order.listing.auction
    if auction is None or not auction.mechanism.traits.meets_unrelated:
        return
    agency = auction.order
    limit = order.limit_in(agency.listing)
    if (order.side is agency.side) == (order.listing is agency.listing):
        if _ends_copip(auction, limit):
            text = f"It ends {auction.name}, and is then filtered."
            order.add_step(Step(rules.COPIP_ENDS_EARLY, text))
            what = "A Complex Order on the same side"
            unrelated.end_early(state, auction, what, rules.COPIP_ENDS_EARLY)
    elif (price := _immediate_price(state, auction, limit)) is not None:
        _trade_at_once(state, auction, order, price)


def meet_book_interest(state: State, order: Order) -> None:
    """(h)(ii): a leg's order or quote that could trade with the Complex Order Book."""
    for strategy in order.listing.strategies:
        auction = strategy.auction
        if auction is None or not auction.mechanism.traits.meets_unrelated:
            continue
        if _completes_a_trade(auction, order):
            what = f"A {order.side.noun} in {order.listing.name} that a Complex Order could take"
            unrelated.end_early(state, auction, what, rules.COPIP_ENDS_EARLY)


def _ends_copip(auction: Auction, limit: int | None) -> bool:
    listing, contra = strategy_of(auction.order), auction.order.side.opposite
    national = listing.national(contra)
    best = contra.best(listing.booked(contra), listing.cbbo(contra))
    if limit is None:
        best = contra.best(best, unrelated.best_improvement(auction))
    elif national is None or not contra.opposite.reaches(limit, national):
        return False
    return best is not None and within(best, contra, national)


def _completes_a_trade(auction: Auction, order: Order) -> bool:
    listing, side, series = strategy_of(auction.order), auction.order.side, order.listing
    resting = listing.sides[side.opposite].first()
    if resting is None or not any(
        (leg, leg_side) == (series, order.side) for leg, leg_side, _ in listing.leg_sides(side)
    ):
        return False
    legging = series.sides[order.side.opposite].legging
    if legging and legging.order is resting:
        return order.reaches(legging.price)
    if order.price is None or order.reaches(series.national(order.side.opposite)):
        return False  # it trades in its own series instead

    def with_it(leg: Listing, leg_side: Side) -> int | None:
        return order.price if leg is series else leg.booked(leg_side)

    net = listing.net(side, with_it)
    return net is not None and side.reaches(net, resting.as_written_in(listing, resting.limit))


def _immediate_price(state: State, auction: Auction, limit: int | None) -> int | None:
    listing, side = strategy_of(auction.order), auction.order.side
    national, cbbo, resting = listing.national(side), listing.cbbo(side), listing.booked(side)
    if limit is None:
        qualifies = within(unrelated.best_improvement(auction), side, national)
    else:
        best = side.best(national, cbbo, resting)
        qualifies = best is not None and side.reaches(best, limit)
    base = cbbo + side.sign if cbbo is not None and cbbo == national else national
    price = side.best(base, limit, None if resting is None else resting + side.sign)
    if not qualifies or price is None or not side.reaches(auction.price, price):
        return None
    return price if _is_valid(state, listing, price) else None


def _is_valid(state: State, listing: StrategyListing, price: int) -> bool:
    bounds = ((side, net_prices.inner_bound(listing, side, state.settings)) for side in Side)
    inside = all(within(price, side, bound) for side, bound in bounds)
    return inside and Legs(listing, state.settings).split(price) is not None


def _trade_at_once(state: State, auction: Auction, order: Order, price: int) -> None:
    agency, rule = auction.order, rules.COPIP_TRADES_AT_ONCE
    units, theirs = min(agency.open, order.open), order.as_written_in(agency.listing, price)
    text = f"After {state.now - auction.started} ms a Complex Order trades with it at once."
    agency.add_step(Step(rule, text, (order.award(units, price),), "traded at once"))
    text = f"It trades with {auction.name} at once, at a net {dollars(theirs)}."
    order.add_step(Step(rule, text, (agency.award(units, theirs),)))
    legs = Legs(strategy_of(agency), state.settings)
    trades.between(state, agency, order, legs, units, price, auction.mechanism, auction.id)
    unrelated.carry_on(state, auction)
