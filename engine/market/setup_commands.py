"""The commands that would build one instrument's market again on an empty exchange."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter

from engine.market.book.order_book import Listing, Order, StrategyListing
from engine.market.book.state import State
from engine.protocol import commands
from engine.protocol.commands import Command
from engine.protocol.instruments import Series
from engine.protocol.prices import Level
from engine.protocol.settings import Setting, Settings
from engine.protocol.terms import BUY, SELL, Kind, Luld, Phase, Side, TimeInForce


def relevant(listing: Listing) -> list[Listing]:
    """The instrument, with whatever reaches it through a resting Complex Order. Series first."""
    found = {listing.id: listing}
    waiting = [listing]
    while waiting:
        each = waiting.pop()
        linked: list[Listing] = [
            s for s in each.strategies if any(side.ranks for side in s.sides.values())
        ]
        if isinstance(each, StrategyListing):
            linked += [*each.same_book, *(leg for leg, _ in each.legs)]
        for other in linked:
            if other.id not in found:
                found[other.id] = other
                waiting.append(other)
    return sorted(found.values(), key=lambda each: (each.is_strategy, len(each.id), each.id))


def listings(found: list[Listing]) -> Iterator[tuple[str, Command]]:
    """Each with the id that it has here; a strategy may be given another."""
    for each in found:
        if isinstance(each, StrategyListing):
            legs = [commands.LegTerms(s, ratio, leg.id) for leg, s, ratio in each.leg_sides(BUY)]
            yield each.id, commands.ListStrategy(tuple(legs))
        elif isinstance(each.terms, Series):
            yield each.id, commands.ListSeries(each.terms, each.close)


def conditions(state: State, listing: Listing) -> Iterator[Command]:
    for setting in Setting:
        value = getattr(state.settings, setting.field)
        if value != getattr(Settings(), setting.field):
            yield commands.SetSetting(setting, value)
    if listing.option_class.luld is not Luld.NORMAL:
        yield commands.SetLuld(listing.option_class.luld, listing.id)


def books(
    found: list[Listing], deepest: int | None = None
) -> Iterator[tuple[Order | None, Command]]:
    """Orders in their time priority, each with the order that it stands for.

    The away quotes follow the series' orders, so that none of those is exposed or routed.
    With `deepest`, each side gives only that many of its best orders.
    """
    series = [each for each in found if not each.is_strategy]
    if found[0].option_class.phase is not Phase.OPEN:
        yield None, commands.SetPhase(Phase.PRE_OPEN)
    quoted: dict[tuple[str, str], dict[Side, Level]] = {}
    for order in _oldest_first(series, deepest):
        if order.kind is Kind.QUOTE:
            sides = quoted.setdefault((order.owner, order.listing.id), {})
            sides[order.side] = Level(order.open, order.limit)
            yield (
                order,
                commands.Quote(order.owner, order.listing.id, sides.get(BUY), sides.get(SELL)),
            )
        else:
            yield order, _place(order)
    for each in series:
        for venue, quote in each.venues.items():
            yield None, commands.SetAway(each.id, quote[BUY], quote[SELL], venue)
    for order in _oldest_first([each for each in found if each.is_strategy], deepest):
        yield order, _place(order)
    if found[0].option_class.phase in (Phase.HALT, Phase.CLOSE):
        yield None, commands.SetPhase(found[0].option_class.phase)


def _oldest_first(found: list[Listing], deepest: int | None) -> list[Order]:
    sides = (side for each in found for side in each.sides.values())
    orders = {order for side in sides for order in (*side.unpriced, *islice(side, deepest))}
    return sorted(orders, key=attrgetter("sequence"))


def _place(order: Order) -> Command:
    lasts = order.time_in_force
    return commands.PlaceOrder(
        order.owner,
        order.listing.id,
        order.side,
        order.open,
        order.price,
        order.account,
        TimeInForce.DAY if lasts is TimeInForce.SESSION else lasts,
        order.at_opening,
        no_expose=order.listing.is_strategy,
    )
