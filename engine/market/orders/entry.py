"""New orders: what is checked, and where each kind goes."""

from engine.market.book import checks, tickets
from engine.market.book.execution import accept, rest
from engine.market.book.order_book import Order
from engine.market.book.state import Refusal, State
from engine.market.complex import filtering as complex_filter
from engine.market.orders import arrival, directed
from engine.protocol.commands import PlaceOrder
from engine.protocol.explanations import Step
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Account, Kind, Phase, Role, Status, TimeInForce
from engine.rulebook import day, order_types

_DEFAULT_ACCOUNTS = {Role.OFP: Account.CUSTOMER, Role.MM: Account.MARKET_MAKER}
_NEEDS_OPEN_MARKET = {TimeInForce.ISO: "ISO", TimeInForce.SESSION: "Session order"}


def place(state: State, command: PlaceOrder) -> str:
    participant = state.participant(command.by)
    listing = state.listing(command.instrument)
    order = Order(
        "",
        command.by,
        Kind.ORDER,
        listing,
        command.side,
        command.quantity,
        command.price,
        command.account or _DEFAULT_ACCOUNTS[participant.role],
        Status.RESTING,
        time_in_force=command.time_in_force,
        at_opening=command.at_opening,
        ticket=command.ticket,
        solicited_by=command.solicited_by,
        directed_to=command.directed_to,
        no_expose=command.no_expose,
        then_cancel=command.then_cancel,
    )
    if listing.is_strategy or order.no_expose or order.then_cancel:
        complex_filter.check(order)
    _check(state, order)
    tickets.check(state, command, listing, order.side)
    is_open = listing.option_class.phase is Phase.OPEN
    if is_open and order.price is None and _finds_no_bid(order):
        _apply_zero_bid_rule(state, order)
    if order.directed_to:
        return directed.hold(state, order)
    if is_open:
        arrival.check(order, order.price)
    order.id = state.new_id("o")
    accept(state, order)
    if is_open:
        arrival.arrive(state, order)
    else:
        rest(state, order)
    return order.id


def _check(state: State, order: Order) -> None:
    listing = order.listing
    checks.size(order.open)
    if order.price is None or order.at_opening:
        _check_unpriced(order)
    else:
        checks.on_tick(listing, order.price)
    checks.takes_orders(listing)
    if order.directed_to:
        checks.is_open(listing, "Directed Order")
    elif what := _NEEDS_OPEN_MARKET.get(order.time_in_force):
        checks.is_open(listing, what)
    checks.hands_off(state.now, listing, order.owner, order.side, order.account)
    if order.solicited_by:
        state.participant(order.solicited_by)


def _check_unpriced(order: Order) -> None:
    if order.time_in_force is TimeInForce.ISO:
        raise Refusal(order_types.ISO, "An ISO needs a limit price.")
    option_class = order.listing.option_class
    if order.at_opening and order.price is not None:
        raise Refusal(day.OPENING_LEFTOVER, "A Market-on-Opening order has no limit price.")
    if order.at_opening and option_class.phase is Phase.OPEN:
        raise Refusal(day.TOO_LATE_FOR_OPENING, f"{option_class.root} has already opened.")
    if order.is_market:
        checks.takes_market_orders(order.listing)


def _finds_no_bid(order: Order) -> bool:
    return order.side is SELL and not order.listing.is_strategy and order.listing.box(BUY) is None


def _apply_zero_bid_rule(state: State, order: Order) -> None:
    price, away = order.listing.tick.at(0), order.listing.away(BUY)
    text = f"BOX has no bid, so a market sell becomes an offer at {dollars(price)}"
    if away is not None and away >= price:
        raise Refusal(
            order_types.ZERO_BID,
            f"{text}, which would lock or cross the away bid of {dollars(away)}.",
        )
    order.price, order.since = price, state.now
    order.add_step(Step(order_types.ZERO_BID, f"{text}."))
