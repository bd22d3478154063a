"""Orders that arrive while a PIP runs, 7150(i) and (j). The comments take the PIP Order to buy."""

from msgspec.structs import replace

from engine.market.auctions import ending
from engine.market.book import periods
from engine.market.book.execution import trade
from engine.market.book.order_book import Auction, LeggingOrder, Listing, Order
from engine.market.book.state import State
from engine.market.complex import legging, trades
from engine.protocol.explanations import Citation, Step
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Mechanism, Side
from engine.rulebook import pip as rules

PIP = Mechanism.PIP


def meet(state: State, auction: Auction, order: Order) -> None:
    """The order may end the PIP or trade with it. What is left of it is the caller's."""
    if not auction.mechanism.traits.meets_unrelated:
        return
    if order.side is auction.order.side:
        if ends_pip(auction, order.price):
            what = f"An order to {order.side} at {limit_text(order.price)}"
            order.add_step(Step(rules.ENDS_EARLY, f"It ends {auction.name}, and is then filtered."))
            end_early(state, auction, what)
    elif (price := _immediate_price(auction, order.price)) is not None:
        _trade_at_once(state, auction, order, price)


def meet_new_legging_orders(state: State, series: Listing) -> None:
    """(i)(2), for a Legging Order inside the NBBO."""
    legging.refresh(state, series)
    for book in series.sides.values():
        derived = book.legging
        if derived is None or not derived.is_new:
            continue
        derived.is_new = False
        side, auction = derived.side, series.auction
        if auction is None or not auction.mechanism.traits.meets_unrelated:
            continue
        if auction.order.side is side and ends_pip(auction, derived.price):
            what = f"A Legging Order to {side} at {dollars(derived.price)}"
            end_early(state, auction, what)


def meet_locking_legging_orders(state: State) -> None:
    """(i)(1) and (j): one that locks or crosses the NBBO is generated only to have its effect."""
    for auction in state.auctions.values():
        if auction.mechanism is PIP and (series := auction.order.listing).strategies:
            locking = [*filter(legging.locks, legging.candidates(series, state.settings))]
            if not locking:
                continue
            legging.refresh(state, series)
            if found := next((e for e in locking if concerns(auction, e.side, e.price)), None):
                _meet_legging_order(state, auction, found)
                return  # what it changed is settled before the next is looked for


def _meet_legging_order(state: State, auction: Auction, derived: LeggingOrder) -> None:
    agency, rule = auction.order, rules.LOCKING_LEGGING
    what = f"A Legging Order to {derived.side} at {dollars(derived.price)}"
    if derived.side is agency.side:
        end_early(state, auction, what, rule)
        return
    price, quantity = _immediate_price(auction, derived.price), min(agency.open, derived.quantity)
    assert price is not None
    text = f"{what} trades with it at once, after {state.now - auction.started} ms."
    agency.add_step(Step(rule, text, (derived.order.award(quantity, price),), "traded at once"))
    priced = replace(derived, price=price)
    trades.with_legging_order(state, agency, priced, quantity, auction.mechanism, auction.id)
    carry_on(state, auction)


def concerns(auction: Auction, side: Side, limit: int | None) -> bool:
    """Whether such an order would end the PIP or trade with it."""
    if not auction.mechanism.traits.meets_unrelated:
        return False
    if side is auction.order.side:
        return ends_pip(auction, limit)
    return _immediate_price(auction, limit) is not None


def best_improvement(auction: Auction) -> int:
    assert auction.contra is not None
    orders = (auction.contra, *auction.responses.values())
    prices = [each.as_written_in(auction.order.listing, each.limit) for each in orders]
    best = auction.contra.side.best(*prices)
    assert best is not None
    return best


def ends_pip(auction: Auction, limit: int | None) -> bool:
    """(i), for a buy order with this limit."""
    listing, side = auction.order.listing, auction.order.side
    national, improvement = listing.national(side.opposite), best_improvement(auction)
    improves = national is None or side.reaches(national, improvement)
    if limit is None:
        return improves
    if national is not None and side.reaches(limit, national):
        return listing.box(side.opposite) == national or improves  # (1)(i), (1)(ii)
    return side.reaches(limit, improvement)  # (2)


def end_early(state: State, auction: Auction, what: str, rule: Citation = rules.ENDS_EARLY) -> None:
    text = f"{what} ends the {auction.mechanism.noun} after {state.now - auction.started} ms."
    auction.order.add_step(Step(rule, text))
    ending.conclude(state, auction, rule)


def carry_on(state: State, auction: Auction) -> None:
    """After a trade at once, a PIP or a COPIP runs on for what is left of its order."""
    if auction.order.open:
        periods.announce_change(state, auction)
    else:
        ending.conclude(state, auction)


def _immediate_price(auction: Auction, limit: int | None) -> int | None:
    """(j), for a sell order."""
    listing, side = auction.order.listing, auction.order.side
    national, improvement = listing.national(side), best_improvement(auction)
    if national is None or (limit is not None and not side.reaches(national, limit)):
        return None
    box_is_there = listing.box(side) == national
    if limit is None:
        qualifies = not side.prefers(improvement, national)
    else:
        best_offer = side.opposite.best(improvement, listing.box(side.opposite))
        qualifies = box_is_there or not side.reaches(national, best_offer or 0)  # (1), (2)
    price = national + side.sign * box_is_there
    # Whatever the market has done since, the customer never pays more than the start price.
    return price if qualifies and side.reaches(auction.price, price) else None


def _trade_at_once(state: State, auction: Auction, order: Order, price: int) -> None:
    agency, side = auction.order, auction.order.side
    quantity = min(agency.open, order.open)
    where = "at" if price == agency.listing.national(side) else "a cent inside"
    how = f"at once, at {dollars(price)}: {where} the national best {side.noun}."
    text = f"After {state.now - auction.started} ms an order to {order.side} trades {how}"
    agency.add_step(
        Step(rules.TRADES_AT_ONCE, text, (order.award(quantity, price),), "traded at once")
    )
    text = f"It trades with {auction.name} {how}"
    order.add_step(Step(rules.TRADES_AT_ONCE, text, (agency.award(quantity, price),)))
    trade(state, order, agency, quantity, price, auction.mechanism, auction.id)
    carry_on(state, auction)
