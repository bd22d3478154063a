"""The Complex Order Filter, 7240(b)(3)(iii)."""

from engine.market.book import checks, periods
from engine.market.book.execution import end, report, rest
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import Refusal, State
from engine.market.complex import matching, net_prices
from engine.market.complex.net_prices import extended, strategy_of, within
from engine.protocol.explanations import Reason, Step
from engine.protocol.prices import dollars, limit_text, spread
from engine.protocol.terms import BUY, SELL, Mechanism, Status, TimeInForce
from engine.rulebook import complex_orders as rules
from engine.rulebook import day, order_types


def check(order: Order) -> None:
    listing = order.listing
    if not listing.is_strategy:
        raise Refusal(
            rules.EXPOSURE,
            f"no-expose and then-cancel are for Complex Orders, and {listing.name} is one series.",
        )
    checks.is_open(listing, Mechanism.COMPLEX.noun, day.PRE_OPEN)
    for applies, what, rule in (
        (order.directed_to, "Directed Order", rules.TYPES),
        (order.time_in_force is TimeInForce.GTC, "GTC order", rules.OTHER_TYPES),
        (order.time_in_force is TimeInForce.ISO, "ISO", rules.OTHER_TYPES),
        (order.at_opening, "Market-on-Opening order", rules.OTHER_TYPES),
    ):
        if applies:
            checks.single_series(listing, what, rule)
    if order.price is None and listing.national(order.side.opposite) is None:
        raise Refusal(
            rules.UNDEFINED,
            f"A leg of {listing.name} has no offer, so nothing would bound a market order.",
        )


def run(state: State, order: Order) -> None:
    if order.open:
        _execute(state, order)
    if order.open and order.time_in_force is TimeInForce.FAK:
        end(state, order, Reason(order_types.FILL_AND_KILL, "Fill-and-Kill: no more can trade."))
    if order.open and _expose(state, order):
        return
    explain_order(state, order)


def end_exposure(state: State, exposure: Auction) -> None:
    order = exposure.order
    periods.close(state, exposure)
    _cancel_or_book(state, order)
    explain_order(state, order, exposure)


def _execute(state: State, order: Order) -> None:
    """(A)"""
    listing, settings = strategy_of(order), state.settings
    text = (
        f"(A) The cBBO is {spread(listing.cbbo(BUY), listing.cbbo(SELL))}, the cNBBO "
        f"{spread(listing.national(BUY), listing.national(SELL))} and the Extended cNBBO "
        f"{spread(extended(listing, BUY, settings), extended(listing, SELL, settings))}."
    )
    if not matching.next_trade(state, order):
        text += f" Nothing on BOX can trade within them at {limit_text(order.price)}."
    order.add_step(Step(rules.EXECUTION, text))
    matching.take(state, order)


def _expose(state: State, order: Order) -> bool:
    """(B). If the order is not exposed, this sees it through (C) and (D)."""
    listing, side = strategy_of(order), order.side
    period = state.settings.period_of(Mechanism.COMPLEX)
    near, far = (extended(listing, each, state.settings) for each in (side, side.opposite))
    price = side.opposite.best(order.price, far)
    if price is None:
        end(state, order, Reason(rules.UNDEFINED, "A leg has no offer left to bound it."))
    elif not within(price, side, near):
        text = f"(B) {dollars(price)} is behind the Extended {side.noun} of {dollars(near)}"
        if order.price is None or order.reaches(listing.booked(side.opposite)):
            end(state, order, Reason(rules.EXPOSURE, f"{text}, and cannot be booked either."))
        else:
            order.add_step(Step(rules.EXPOSURE, f"{text}, so it is not exposed."))
            _cancel_or_book(state, order)
    elif order.no_expose:
        order.add_step(Step(rules.EXPOSURE, "(B) Its sender opted out of the exposure."))
        _cancel_or_book(state, order)
    else:
        why = "its limit" if price == order.price else f"the Extended {side.opposite.noun}"
        text = f"(B) {order.open} are exposed for {period} ms at {dollars(price)}, {why}."
        order.add_step(Step(rules.EXPOSURE, text))
        order.status, id = Status.EXPOSED, state.new_id("e")
        exposure = periods.begin(state, id, Mechanism.EXPOSURE, order, price, period)
        report(state, order)
        periods.broadcast(state, exposure)
        state.changed[listing.id] = listing  # an order that faces it may now be executable
        return True
    return False


def _cancel_or_book(state: State, order: Order) -> None:
    """(C) and (D)"""
    if why := _why_cancelled(state, order):
        end(state, order, Reason(rules.CANCELLATION, f"(C) {why}"))
        return
    text = f"(D) {order.open} join the Complex Order Book at {dollars(order.price)}."
    order.add_step(Step(rules.BOOKING, text))
    rest(state, order)


def _why_cancelled(state: State, order: Order) -> str | None:
    if order.then_cancel:
        return "Its sender asked for the rest to be cancelled."
    if order.price is None:
        return "A market order is never booked."
    listing, contra = strategy_of(order), order.side.opposite
    legs, far = net_prices.legs_best(listing, contra), extended(listing, contra, state.settings)
    for price in (legs.price if legs else None, listing.booked(contra)):
        if price is not None and order.reaches(price) and not within(price, contra, far):
            return (
                f"Its limit reaches BOX's {dollars(price)}, which is beyond the Extended "
                f"{contra.noun} of {dollars(far)}."
            )
    return None
