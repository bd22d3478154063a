"""The trading day: pre-open, open, halt and close, and the Limit and Straddle States."""

from operator import attrgetter

from engine.market.book import periods
from engine.market.book.execution import change, finish, lift, rest
from engine.market.book.order_book import Listing, OptionClass, Order
from engine.market.book.state import State
from engine.market.day import opening
from engine.market.orders import quotes
from engine.market.orders.cancels import in_pip, withdraw
from engine.market.series import filtering
from engine.protocol.commands import Restart, SetLuld, SetPhase
from engine.protocol.events import LuldChanged, PhaseChanged
from engine.protocol.explanations import Award, History, Reason, Step
from engine.protocol.prices import dollars
from engine.protocol.terms import Kind, Luld, Phase, TimeInForce
from engine.rulebook import day as rules
from engine.rulebook import order_types


def set_phase(state: State, command: SetPhase) -> None:
    phase = command.phase
    if command.instrument:
        classes = [state.listing(command.instrument).option_class]
    else:
        classes = list(state.classes.values())
        state.day += state.phase is Phase.CLOSE and phase is not Phase.CLOSE
        state.phase = phase
    root = classes[0].root if command.instrument else None
    state.events.append(PhaseChanged(state.now, phase, root, state.day))
    for option_class in classes:
        if option_class.phase is not phase:
            _enter_phase(state, option_class, phase)


def set_luld(state: State, command: SetLuld) -> None:
    option_class = state.listing(command.instrument).option_class
    option_class.luld = command.state
    state.events.append(LuldChanged(state.now, option_class.root, command.state))
    if command.state is Luld.NORMAL:
        return
    text = f"{option_class.root} entered a {command.state.capitalize()} State."
    for order in _orders_in(state, option_class):
        if order.open and order.is_market and not in_pip(order):
            withdraw(state, order, Reason(rules.LIMIT_STATE, text))


def restart(state: State, command: Restart) -> None:
    reason = Reason(rules.RESTART, "The engine stopped while it ran, and was restarted.")
    for auction in list(state.auctions.values()):
        periods.abort(state, auction, reason)


def _enter_phase(state: State, option_class: OptionClass, phase: Phase) -> None:
    option_class.phase = phase
    listings = [each for each in state.listings.values() if each.option_class is option_class]
    state.changed.update((listing.id, listing) for listing in listings)
    if phase is Phase.OPEN:
        # Every series opens before any order goes on, since a Legging Order needs both its legs.
        for order in [o for each in listings if not each.is_strategy for o in _open(state, each)]:
            filtering.run(state, order)
        return
    text = f"{option_class.root} is {phase.adjective}."
    stopped = Reason(rules.CLOSED if phase is Phase.CLOSE else rules.HALT, text)
    for auction in list(state.auctions.values()):
        if auction.order.listing.option_class is option_class:
            is_kept = phase is Phase.CLOSE and auction.order.time_in_force is TimeInForce.GTC
            periods.abort(state, auction, stopped, is_kept)
    if phase is Phase.CLOSE:
        for order in _orders_in(state, option_class):
            if order.time_in_force is not TimeInForce.GTC:
                finish(state, order, Reason(rules.CLOSE, text))
        for listing in listings:
            listing.close = listing.last or listing.close


def _open(state: State, listing: Listing) -> list[Order]:
    """Returns what the opening leaves for the filter, 7130(b)(1), in its order of priority."""
    sizes = {
        order: order.open for side in listing.sides.values() for order in (*side.unpriced, *side)
    }
    price = opening.match(state, listing)
    for order in sorted(sizes, key=attrgetter("sequence")):
        if order.open and order.time_in_force is TimeInForce.FAK:
            text = f"Fill-and-Kill: the opening left {order.open} unfilled."
            finish(state, order, Reason(order_types.FILL_AND_KILL, text))
        elif order.open and order.at_opening:
            _convert(state, order, price)
    executable: list[Order] = []
    for side, book in listing.sides.items():
        away = listing.away(side.opposite)
        executable += book.unpriced
        executable += [] if away is None else listing.orders_down_to(side, away)
    for order in executable:
        lift(state, order)
        if order.kind is Kind.QUOTE:
            finish(state, order, quotes.lock_with_away(order))
        elif price is not None and (filled := sizes[order] - order.open):
            text = f"The opening fills {filled}, and the rest goes to the filter."
            step = Step(
                rules.OPENING_PRIORITY, text, (Award(None, "the opening", None, filled, price),)
            )
            order.history = History(sizes[order], order.since, [step])
    return [order for order in executable if order.open]


def _convert(state: State, order: Order, price: int | None) -> None:
    if price is None:
        finish(state, order, Reason(rules.NO_OPENING_TRADE, "Nothing traded at the opening."))
        return
    # A previous close can be off the tick, since auctions trade in pennies.
    tick = order.listing.tick
    price = max(tick.at(0), tick.behind(order.side, price))
    order.at_opening = False
    text = f"What the opening left rests at {dollars(price)}."
    change(state, order, order.open, price, Reason(rules.OPENING_LEFTOVER, text))
    rest(state, order)


def _orders_in(state: State, option_class: OptionClass) -> list[Order]:
    return [order for order in state.orders.values() if order.listing.option_class is option_class]
