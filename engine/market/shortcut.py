"""A quicker way in for an order that only the book can affect, which most orders are.

It holds no rule of its own. Whatever is in doubt goes to `entry`, and a test holds the two to
the same events.
"""

from engine.market import entry, filtering, matching, stories
from engine.market.entry import DEFAULT_ACCOUNTS, OPEN, ORDER, RESTING
from engine.market.order import Order
from engine.market.state import State
from engine.protocol.commands import PlaceOrder
from engine.protocol.events import OrderAccepted
from engine.protocol.limits import MAX_PRICE, MAX_QUANTITY
from engine.protocol.terms import TimeInForce
from engine.rulebook import filtering as rules

DAY = TimeInForce.DAY


def place(state: State, command: PlaceOrder) -> str:
    owner, side, quantity, price = command.by, command.side, command.quantity, command.price
    participant, listing = state.participants.get(owner), state.listings.get(command.instrument)
    if participant is None or listing is None or price is None:
        return entry.place(state, command)
    sign, contra = side.sign, listing.sides[side.opposite]
    if (
        # Its terms are not those of a plain, valid day order;
        command.time_in_force is not DAY
        or command.ticket is not None
        or command.solicited_by is not None
        or command.directed_to is not None
        or command.at_opening
        or command.no_expose
        or command.then_cancel
        or not (0 < quantity <= MAX_QUANTITY and 0 < price <= MAX_PRICE)
        or price % listing.tick.at(price)
        # or more than the book is in play;
        or listing.option_class.phase is not OPEN
        or listing.auction
        or listing.strategies
        or listing.hands_off
        or contra.exposures
        or state.settings.upip
        # or it reaches another exchange's price.
        or (contra.away is not None and sign * (price - contra.away) >= 0)
    ):
        return entry.place(state, command)
    id, account = state.new_id("o"), command.account or DEFAULT_ACCOUNTS[participant.role]
    now, sequence = state.now, state.sequence + 1
    order = Order(id, owner, ORDER, listing, side, quantity, price, account, RESTING, sequence, now)
    state.orders[id], state.sequence = order, sequence
    state.events.append(
        OrderAccepted(now, owner, id, ORDER, listing.id, side, quantity, price, account, RESTING)
    )
    if contra.ranks and contra.ranks[-1] + sign * price >= 0:
        matching.take_orders(state, order, price)
        if order.open:
            filtering.book(state, order, rules.RESTS)
        stories.tell(state, order)
    else:
        listing.sides[side].add(order)
        state.changed[listing.id] = listing
    return id
