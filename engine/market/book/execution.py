"""The only ways in which an order changes. Each reports what it did."""

from msgspec.structs import replace

from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.protocol.events import Filled, OrderAccepted, OrderChanged, Traded
from engine.protocol.explanations import Reason, Step
from engine.protocol.terms import Mechanism, Part, Status

RESTING = Status.RESTING


def accept(state: State, order: Order) -> None:
    state.orders[order.id] = order
    if order.ticket and (use := state.ticket_use(order)):
        use.orders.append(order.id)
    stamp(state, order)
    state.events.append(
        OrderAccepted(
            state.now,
            order.owner,
            order.id,
            order.kind,
            order.listing.id,
            order.side,
            order.open,
            order.price,
            order.account,
            order.status,
            order.auction.id if order.auction else None,
            order.time_in_force,
            order.at_opening,
            order.ticket,
            order.solicited_by,
        )
    )


def stamp(state: State, order: Order) -> None:
    """Gives the order the latest place in time priority."""
    order.sequence = state.sequence = state.sequence + 1
    order.since = state.now
    state.stamped.append(order.id)


def report(state: State, order: Order, reason: Reason | None = None) -> None:
    auction = order.auction.id if order.auction else None
    state.events.append(
        OrderChanged(
            state.now, order.owner, order.id, order.status, order.open, order.price, auction, reason
        )
    )


def rest(state: State, order: Order) -> None:
    """Puts the order at the back of its price."""
    stamp(state, order)
    order.listing.sides[order.side].add(order)
    _note_change(state, order)
    if order.status is not RESTING:
        order.status = RESTING
        report(state, order)


def lift(state: State, order: Order) -> None:
    """Takes the order off the book, if it is there, and leaves it open."""
    if order.booked:
        _note_change(state, order)
        order.listing.sides[order.side].remove(order)


def _note_change(state: State, order: Order) -> None:
    """Call this while the order is on the book. Strategies look only at a leg's best price."""
    listing, side, price = order.listing, order.side, order.price
    if price is None or side.sign * price == listing.sides[side].ranks[-1] or listing.is_strategy:
        state.changed[listing.id] = listing
    else:
        state.unpublished[listing.id] = listing


def change(
    state: State, order: Order, quantity: int, price: int | None, reason: Reason | None = None
) -> bool:
    """Amends a booked order. True if it has a new price, and so must enter the market anew."""
    repriced, larger = price != order.price, quantity > order.open
    if repriced or larger:
        lift(state, order)
        order.open, order.price = quantity, price
    elif quantity == order.open:
        return False
    else:
        order.resize(quantity)
        state.changed[order.listing.id] = order.listing
    report(state, order, reason)
    if larger and not repriced:
        rest(state, order)
    return repriced


def finish(
    state: State, order: Order, reason: Reason | None = None, status: Status = Status.CANCELLED
) -> None:
    """Ends an order that still has size open. No reason means that its owner asked."""
    order.status = status
    report(state, order, reason)
    order.resize(0)
    _forget(state, order)


def trade(
    state: State,
    taker: Order,
    maker: Order,
    quantity: int,
    price: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    print_trade(state, taker.listing, quantity, price, mechanism)
    fill(state, taker, quantity, price, auction)
    fill(state, maker, quantity, price, auction)


def print_trade(
    state: State,
    listing: Listing,
    quantity: int,
    price: int,
    mechanism: Mechanism,
    venue: str | None = None,
) -> None:
    state.trades += 1
    listing.last = price
    state.events.append(
        Traded(state.now, state.trades, listing.id, quantity, price, mechanism, venue)
    )


def fill(
    state: State,
    order: Order,
    quantity: int,
    price: int,
    auction: str | None = None,
    venue: str | None = None,
    part: Part = Part.WHOLE,
) -> None:
    """One order's side of the trade just printed."""
    listing, left = order.listing, order.open - quantity
    assert quantity > 0 and left >= 0, "no fill is empty or larger than its order"
    order.resize(left)
    if order.ticket and (use := state.ticket_use(order)):
        use.filled += quantity
    state.changed[listing.id] = listing
    event = fill_report(state, order, quantity, price)
    state.events.append(replace(event, open=left, auction=auction, venue=venue, part=part))
    if not left:
        order.status = Status.FILLED
        _forget(state, order)


def fill_report(state: State, order: Order, quantity: int, price: int) -> Filled:
    """The order's side of the trade just printed, with no word of what it leaves open."""
    terms = order.listing.id, order.side, quantity, price, order.account
    return Filled(state.now, order.owner, order.id, state.trades, *terms, open=None)


def _forget(state: State, order: Order) -> None:
    lift(state, order)
    del state.orders[order.id]
    if order.auction:
        order.auction.responses.pop(order.id, None)


def end(state: State, order: Order, reason: Reason, status: Status = Status.CANCELLED) -> None:
    """Ends the order, as the last step of its history."""
    order.add_step(Step(reason.rule, reason.text))
    finish(state, order, reason, status)
