"""Directed Orders, 8040(d)."""

from engine.market.auctions import pip
from engine.market.book import periods
from engine.market.book.execution import accept
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import Auction, Order
from engine.market.book.state import Refusal, State
from engine.market.orders import arrival, quotes
from engine.market.series import filtering, guarantees
from engine.market.series.matching import take
from engine.protocol.commands import PipDirected, Release
from engine.protocol.events import OrderDirected
from engine.protocol.explanations import Step
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import Account, Mechanism, Role, Status
from engine.rulebook import directed as rules


def hold(state: State, order: Order) -> str:
    executing = state.participant(order.directed_to or "")
    if executing.role is not Role.MM:
        raise Refusal(rules.HELD, f"{executing.name} is an OFP. Direct it to a market maker.")
    if order.account is not Account.CUSTOMER:
        raise Refusal(rules.HELD, f"Only a customer's order is directed, not a {order.account}'s.")
    if order.time_in_force.is_immediate:
        raise Refusal(rules.HELD, f"A {order.time_in_force} order cannot wait to be directed.")
    listing, contra = order.listing, order.side.opposite
    national = listing.national(contra)
    executable = order.reaches(national)
    order.id, order.status = state.new_id("o"), Status.HELD
    price = (national if executable else order.price) or 0
    window = periods.begin(state, state.new_id("d"), Mechanism.DIRECTED, order, price)
    accept(state, order)
    order.add_step(Step(rules.HELD, f"Directed to {executing.name}, with one second to decide."))
    quote, covered = quotes.quote_side(state, listing, executing.name, contra), None
    if executable and quote and quote.booked and quote.price == national:
        guarantee = guarantees.set_aside(state, order, quote)
        covered = Level(guarantee.quantity, guarantee.price)
        text = f"The best {contra.noun} is from {executing.name}, so {covered} is guaranteed."
        order.add_step(Step(rules.GUARANTEE, text))
    terms = periods.terms_of(window)
    state.events.append(
        OrderDirected(state.now, executing.name, terms, order.id, order.price, covered)
    )
    return order.id


def release(state: State, command: Release) -> str:
    window = _held_by(state, command)
    _release(state, window, f"{command.by} released it after {state.now - window.started} ms.")
    return window.order.id


def time_out(state: State, window: Auction) -> None:
    _release(state, window, f"No answer came from {window.order.directed_to}, so it was released.")


def start_pip(state: State, command: PipDirected) -> str:
    window = _held_by(state, command)
    order, guarantee = window.order, window.order.guarantee
    if guarantee and order.side.prefers(guarantee.price, command.price):
        raise Refusal(
            rules.GUARANTEE,
            f"The order is guaranteed {dollars(guarantee.price)}, so the PIP cannot start at "
            f"{dollars(command.price)}.",
        )
    pip.check_held(state, order, command)
    periods.close(state, window)
    order.add_step(Step(rules.HELD, f"{command.by} took it into a PIP."))
    pip.begin_held(state, order, command)
    return order.id


def return_quotes(state: State) -> None:
    """A quote side comes back once the order that it guaranteed waits for nothing more."""
    for order in list(state.guaranteed):
        guarantee = order.guarantee
        if guarantee and (order.auction is None or not guarantee.quantity):
            state.guaranteed.remove(order)
            order.guarantee = None
            if guarantee.quote.open:
                quotes.enter(state, guarantee.quote)


def _held_by(state: State, command: Release | PipDirected) -> Auction:
    state.participant(command.by)
    order = state.orders.get(command.order)
    window = order.auction if order else state.auctions.get(command.order)
    if window and window.mechanism is Mechanism.DIRECTED and window.order.directed_to == command.by:
        return window
    for ended in reversed(state.ended):
        if ended.id == command.order and ended.mechanism is Mechanism.DIRECTED:
            late = state.now - ended.time
            raise Refusal(rules.HELD, f"{ended.name} has gone: late by {late} ms.", ended.id, late)
    raise Refusal(rules.HELD, f"{command.order} is not a Directed Order held by {command.by}.")


def keep_hands_off(state: State, released: Order) -> None:
    """Starts the second in which the Executing Participant may not trade against the order."""
    listing, barred = released.listing, (released.directed_to or "", released.side.opposite)
    listing.hands_off = {who: bar for who, bar in listing.hands_off.items() if bar[0] > state.now}
    listing.hands_off[barred] = state.now + ONE_SECOND, released


def _release(state: State, window: Auction, how: str) -> None:
    order, listing = window.order, window.order.listing
    periods.close(state, window)
    keep_hands_off(state, order)
    order.add_step(Step(rules.HELD, how))
    guarantee = order.guarantee
    if guarantee is None:
        arrival.arrive(state, order)
        return
    arrival.meet_auctions(state, order)
    take(state, order, guarantee.price)
    if order.open:
        contra = order.side.opposite
        filtering.expose(state, order, contra.best(guarantee.price, listing.away(contra)) or 0)
    else:
        explain_order(state, order)
