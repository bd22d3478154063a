"""An incoming order trades with the book and with exposed orders, best price first."""

from engine.market.book import periods
from engine.market.book.execution import trade
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import State
from engine.market.complex import legging, trades
from engine.market.complex.net_prices import within
from engine.protocol.explanations import Award, Step
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Mechanism, TimeInForce
from engine.rulebook import book, complex_orders, order_types
from engine.rulebook import filtering as rules

_AT_NBBO = rules.EXECUTION, "BOX has the best price in the nation, so it trades on the book."
_IN_TURN = book.PRICE_TIME, "BOX is at the NBBO, and its book trades by price, then time."
_NEXT = rules.NEXT_PRICE, "BOX's next price is now the best in the nation, so it goes on."
_SWEEP = order_types.ISO, "An ISO takes the book up to its limit, whatever other exchanges show."


def take(state: State, order: Order, up_to: int | None = None) -> None:
    """Trades for as long as BOX is at the NBBO and within the order's limit, and `up_to`."""
    contra = order.listing.sides[order.side.opposite]
    if order.listing.strategies:
        legging.refresh(state, order.listing)
    best = -order.side.sign * contra.ranks[-1] if contra.ranks else None
    if not (contra.exposures or contra.legging or order.reaches(best)):
        return
    away = None if order.time_in_force is TimeInForce.ISO else contra.away
    bound = order.side.opposite.best(order.price, away, up_to)
    if contra.exposures and order.open:
        _note_exposures_passed_over(order)
    while order.open and contra.exposures and (exposure := _best_exposure(order)):
        # Only a strictly better price on the book goes ahead of an exposed order.
        _take_book(state, order, order.side.opposite.best(bound, exposure.price - order.side.sign))
        if order.open:
            answer(state, order, exposure)
    _take_book(state, order, bound)


def _take_book(state: State, order: Order, bound: int | None) -> None:
    if not order.listing.strategies:
        take_orders(state, order, bound)
        return
    # Each level that goes may bring a new Legging Order out, so look again after every one.
    listing, contra = order.listing, order.side.opposite
    while True:
        legging.refresh(state, listing)
        derived, booked = listing.sides[contra].legging, listing.booked(contra)
        price = contra.best(booked, derived.price if derived else None)
        if price is None or not order.open or not within(price, contra, bound):
            return
        if derived is None or price == booked:  # a Legging Order is last at its price
            take_orders(state, order, price)
            continue
        quantity = min(order.open, derived.quantity)
        text = "It meets a Legging Order, whose other leg trades at the same moment."
        order.add_step(Step(complex_orders.LEGGING, text, (derived.order.award(quantity, price),)))
        trades.with_legging_order(state, order, derived, quantity, Mechanism.BOOK)


def take_orders(state: State, order: Order, bound: int | None) -> None:
    if not order.open:
        return
    side, wanted = order.side, order.open
    contra = order.listing.sides[side.opposite]
    awards: list[Award] = []
    for resting in contra if bound is None else contra.down_to(-side.sign * bound):
        quantity = min(resting.open, wanted)
        awards.append(resting.award(quantity, resting.limit))
        if not (wanted := wanted - quantity):
            break
    if not awards:
        return
    earlier = (
        (a for step in order.history.steps for a in step.awards) if order.history else iter(())
    )
    first_price = next(earlier, awards[0]).price
    first = tuple(each for each in awards if each.price == first_price)
    if order.time_in_force is TimeInForce.ISO:
        order.add_step(Step(*_SWEEP, tuple(awards)))
    else:
        if first:
            order.add_step(Step(*(_IN_TURN if first[1:] else _AT_NBBO), first))
        if later := tuple(each for each in awards if each.price != first_price):
            order.add_step(Step(*_NEXT, later))
    for award in awards:
        assert award.order is not None
        trade(state, order, state.orders[award.order], award.quantity, award.price, Mechanism.BOOK)


def _note_exposures_passed_over(order: Order) -> None:
    for each in order.listing.sides[order.side.opposite].exposures:
        if order.reaches(each.price) and not can_trade(each):
            text = (
                f"The order exposed at {dollars(each.price)} would now trade through another "
                "exchange, so it is passed over."
            )
            order.add_step(Step(rules.ANSWER, text))


def _best_exposure(order: Order) -> Auction | None:
    exposures = order.listing.sides[order.side.opposite].exposures
    eligible = [each for each in exposures if order.reaches(each.price) and can_trade(each)]
    return min(
        eligible,
        key=lambda each: (order.side.sign * each.price, each.order.sequence),
        default=None,
    )


def can_trade(exposure: Auction) -> bool:
    """False once the away market has moved so that the exposed price would trade through it."""
    bid, offer = exposure.order.listing.away(BUY), exposure.order.listing.away(SELL)
    return (bid is None or exposure.price >= bid) and (offer is None or exposure.price <= offer)


def answer(state: State, order: Order, exposure: Auction) -> None:
    exposed, price = exposure.order, exposure.price
    quantity = min(order.open, exposed.open)
    order.add_step(
        Step(
            rules.ANSWER,
            f"It meets an order exposed at {dollars(price)}.",
            (exposed.award(quantity, price),),
        )
    )
    exposed.add_step(
        Step(
            rules.ANSWER,
            f"It is answered after {state.now - exposure.started} ms, at the exposed price.",
            (order.award(quantity, price),),
        )
    )
    trade(state, order, exposed, quantity, price, Mechanism.EXPOSURE, exposure.id)
    periods.after_trade(state, exposure)
