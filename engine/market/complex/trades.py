"""A Complex Order's trades. Each does every leg, and then reports the net."""

from msgspec.structs import replace

from engine.market.book.execution import fill, fill_report, print_trade
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import LeggingOrder, Listing, Order
from engine.market.book.state import State
from engine.market.complex.legs import Legs
from engine.protocol.explanations import Step
from engine.protocol.prices import dollars
from engine.protocol.terms import Mechanism, Part, Side
from engine.rulebook import complex_orders as rules


def with_legs(
    state: State,
    order: Order,
    legs: Legs,
    units: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    """At the legs' best prices."""
    while units:
        level = legs.level(order.side.opposite)
        assert level is not None, "a Complex Order never ends with only some legs done"
        now = min(units, level.quantity)
        for leg, side, ratio in legs.strategy.leg_sides(order.side):
            if legging := legs.legging_ahead(leg, side.opposite):
                with_legging_order(state, order, legging, now * ratio, mechanism, auction)
            else:
                _take_leg(state, order, leg, side, now * ratio, mechanism, auction)
        fill(state, order, now, level.price, auction, part=Part.NET)
        units -= now


def with_legging_order(
    state: State,
    taker: Order,
    legging: LeggingOrder,
    quantity: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    """The taker, or its leg, trades with the Legging Order, and the other leg with its own book."""
    order, series, side, price = legging.order, legging.series, legging.side, legging.price
    other, other_side = legging.other, legging.other_side
    against = other.booked(other_side.opposite) or 0
    net = order.side.sign * (side.sign * price + other_side.sign * against)
    text = (
        f"Its Legging Order in {series.name} trades at {dollars(price)}, so it {other_side}s "
        f"{other.name} at {dollars(against)} at once."
    )
    order.add_step(Step(rules.LEGGING, text, (taker.award(quantity, net),)))
    legging.quantity -= quantity
    state.changed[series.id] = series
    print_trade(state, series, quantity, price, mechanism)
    if taker.listing is series:
        fill(state, taker, quantity, price, auction)
    else:
        _report_leg(state, taker, series, side.opposite, quantity, price, auction)
    _report_leg(state, order, series, side, quantity, price, auction)
    _take_leg(state, order, other, other_side, quantity, Mechanism.COMPLEX)
    fill(state, order, quantity, net, auction, part=Part.NET)
    explain_order(state, order)


def between(
    state: State,
    order: Order,
    other: Order,
    legs: Legs,
    units: int,
    net: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    listing, prices = legs.strategy, legs.split(net)
    assert prices is not None
    for (leg, side, ratio), price in zip(listing.leg_sides(order.side), prices, strict=True):
        print_trade(state, leg, units * ratio, price, mechanism)
        _report_leg(state, order, leg, side, units * ratio, price, auction)
        _report_leg(state, other, leg, side.opposite, units * ratio, price, auction)
    fill(state, order, units, net, auction, part=Part.NET)
    fill(state, other, units, other.as_written_in(listing, net), auction, part=Part.NET)


def _take_leg(
    state: State,
    order: Order,
    leg: Listing,
    side: Side,
    quantity: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    """Takes the oldest orders at the leg's best price."""
    price = leg.booked(side.opposite)
    while quantity:
        resting = leg.sides[side.opposite].first()
        assert resting and resting.price == price, "a leg is done whole, and at one price"
        size = min(quantity, resting.open)
        print_trade(state, leg, size, resting.limit, mechanism)
        _report_leg(state, order, leg, side, size, resting.limit, auction)
        fill(state, resting, size, resting.limit, auction)
        quantity -= size


def _report_leg(
    state: State,
    order: Order,
    leg: Listing,
    side: Side,
    quantity: int,
    price: int,
    auction: str | None,
) -> None:
    own = fill_report(state, order, quantity, price)
    state.events.append(replace(own, instrument=leg.id, side=side, auction=auction, part=Part.LEG))
