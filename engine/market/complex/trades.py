"""A Complex Order's trades. Each does every leg, and then reports the net."""

from msgspec.structs import replace

from engine.market.book.execution import fill, fill_report, print_trade
from engine.market.book.order_book import Listing, Order
from engine.market.book.state import State
from engine.market.complex import leg_prices
from engine.market.complex.net_prices import strategy_of
from engine.protocol.prices import dollars
from engine.protocol.terms import Mechanism, Part, Side


def with_legs(
    state: State, order: Order, units: int, mechanism: Mechanism, auction: str | None = None
) -> None:
    """At the cBBO."""
    listing = strategy_of(order)
    net = listing.cbbo(order.side.opposite)
    assert net is not None
    for leg, side, ratio in listing.leg_sides(order.side):
        take_leg(state, order, leg, side, units * ratio, mechanism, auction)
    fill(state, order, units, net, auction, part=Part.NET)


def take_leg(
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
    assert price is not None
    for resting in leg.orders_at(side.opposite, price):
        if size := min(quantity, resting.open):
            print_trade(state, leg, size, price, mechanism)
            report_leg(state, order, leg, side, size, price, auction)
            fill(state, resting, size, price, auction)
            quantity -= size
    assert not quantity, "a Complex Order never ends with only some legs done"


def between(
    state: State,
    order: Order,
    other: Order,
    units: int,
    net: int,
    mechanism: Mechanism,
    auction: str | None = None,
) -> None:
    listing = strategy_of(order)
    prices = leg_prices.split(net, leg_prices.ranges(listing))
    assert prices is not None
    for (leg, side, ratio), price in zip(listing.leg_sides(order.side), prices, strict=True):
        print_trade(state, leg, units * ratio, price, mechanism)
        report_leg(state, order, leg, side, units * ratio, price, auction)
        report_leg(state, other, leg, side.opposite, units * ratio, price, auction)
    fill(state, order, units, net, auction, part=Part.NET)
    fill(state, other, units, other.as_written_in(listing, net), auction, part=Part.NET)


def report_leg(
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


def describe(order: Order, net: int | None = None) -> str:
    """The leg prices of a trade about to be made: at this net price, or with the legs."""
    listing = strategy_of(order)
    legs = list(listing.leg_sides(order.side))
    at_best = [leg.booked(side.opposite) for leg, side, _ in legs]
    prices = at_best if net is None else leg_prices.split(net, leg_prices.ranges(listing)) or ()
    return ", ".join(
        f"{side} {leg.name.partition(' ')[2]} @ {dollars(price)}"
        for (leg, side, _), price in zip(legs, prices, strict=True)
    )
