"""The Customer Cross, 7110(c)(5)."""

from engine.market.book import checks, tickets
from engine.market.book.execution import accept, finish, trade
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import Refusal, State
from engine.market.series import on_the_book
from engine.protocol.commands import Cross
from engine.protocol.events import Explained
from engine.protocol.explanations import Allocation, Explanation, Reason, Step
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Account, Kind, Mechanism, Side, Status
from engine.rulebook import complex_orders
from engine.rulebook import order_types as rules

_REMINDER = Step(
    rules.CROSS_ARRANGEMENT,
    "A cross may not serve a standing arrangement to keep orders from the market (IM-7140-1).",
)


def enter(state: State, command: Cross) -> str:
    listing = _check(state, command)
    id, quantity, price = state.new_id("x"), command.quantity, command.price
    buy, sell = (
        Order(
            f"{id}.{side}",
            command.by,
            Kind.CROSS,
            listing,
            side,
            quantity,
            price,
            Account.CUSTOMER,
            Status.RESTING,
            ticket=command.ticket,
        )
        for side in (BUY, SELL)
    )
    accept(state, buy)
    accept(state, sell)
    if obstacle := _obstacle(state, listing, price):
        step = Step(obstacle.rule, obstacle.text)
        outcome = Reason(obstacle.rule, f"Both orders are cancelled: {obstacle.text}")
        finish(state, buy, obstacle)
        finish(state, sell, obstacle)
    else:
        text = (
            f"{dollars(price)} steps ahead of nothing on BOX, and is within the NBBO of "
            f"{spread(listing.national(BUY), listing.national(SELL))}."
        )
        step = Step(rules.CROSS, text, (sell.award(quantity, price),))
        outcome = Reason(rules.CROSS, f"Crossed {quantity} at {dollars(price)}.")
        trade(state, buy, sell, quantity, price, Mechanism.CROSS)
    allocation = Allocation(outcome, (step, _REMINDER))
    explanation = Explanation(
        id,
        Mechanism.CROSS,
        buy.id,
        command.by,
        listing.id,
        BUY,
        quantity,
        price,
        state.now,
        allocation,
    )
    state.events.append(Explained(state.now, explanation, public=False))
    return id


def _check(state: State, command: Cross) -> Listing:
    state.participant(command.by)
    listing = state.listing(command.instrument)
    checks.single_series(listing, Mechanism.CROSS.noun, complex_orders.OTHER_TYPES)
    checks.is_open(listing, Mechanism.CROSS.noun)
    if command.account not in (None, Account.CUSTOMER):
        raise Refusal(rules.CROSS, f"A cross is between customers, not for a {command.account}.")
    checks.size(command.quantity)
    checks.on_tick(listing, command.price)
    tickets.check(state, command, listing, None)
    return listing


def _obstacle(state: State, listing: Listing, price: int) -> Reason | None:
    for side in Side:
        box, away = on_the_book.best(state, listing, side), listing.away(side)
        if box is not None and side.reaches(box, price):
            text = f"{dollars(price)} is not inside BOX's {side.noun} of {dollars(box)}."
            return Reason(rules.CROSS_BETWEEN if box == price else rules.CROSS, text)
        if away is not None and not side.reaches(price, away):
            text = f"{dollars(price)} would trade through the away {side.noun} of {dollars(away)}."
            return Reason(rules.CROSS, text)
    return None
