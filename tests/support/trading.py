"""A small market to trade in, and ways to read what came of it."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import TypeVar

from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import Scenario, failure_text
from engine.market import Market
from engine.protocol.commands import AddParticipant, Command, ListSeries
from engine.protocol.events import Event, Filled
from engine.protocol.instruments import Right, Series
from engine.protocol.terms import Role

SERIES = Series("XYZ", date(2027, 1, 15), 50_00, Right.CALL)
XYZ = "XYZ270115C00050000"
OFPS = ("ofp1", "ofp2", "ofp3")
MAKERS = ("mm1", "mm2", "mm3")

# What `open_market` sets up, in the command language.
SCENE = "".join(
    [
        *(f"participant {name} ofp\n" for name in OFPS),
        *(f"participant {name} mm\n" for name in MAKERS),
        "series XYZ 2027-01-15 50 call\n",
    ]
)

E = TypeVar("E")


def open_market() -> Market:
    """Three OFPs, three market makers and one series, with no prices anywhere."""
    market = Market()
    for names, role in ((OFPS, Role.OFP), (MAKERS, Role.MM)):
        for name in names:
            accepted(market, AddParticipant(name, role))
    accepted(market, ListSeries(SERIES))
    return market


def accepted(market: Market, command: Command, time: int | None = None) -> str:
    """Applies a command that must go through, and gives the id of what it made."""
    outcome = market.apply(market.now if time is None else time, command)
    assert outcome.rejection is None, f"{command}: {outcome.rejection}"
    return outcome.subject or ""


def only(kind: type[E], events: Iterable[Event]) -> list[E]:
    return [event for event in events if isinstance(event, kind)]


def fills(events: Iterable[Event]) -> Counter[tuple[str, int]]:
    """Contracts by order and price."""
    found: Counter[tuple[str, int]] = Counter()
    for fill in only(Filled, events):
        found[fill.order, fill.price] += fill.quantity
    return found


def failures(scenario: Scenario, player: Player | None = None) -> list[str]:
    played = (player or Player(Sandbox())).play(scenario)
    return [failure_text(scenario.source, each) for each in played if each.failure]


def play(script: str) -> Player:
    """Runs `SCENE` and then the script, whose expectations must hold."""
    player = Player(Sandbox())
    failed = failures(Scenario.of("script", (SCENE + script).splitlines()), player)
    assert not failed, failed
    return player


def frozen(thing: object, seen: dict[int, int] | None = None) -> object:
    """A deep copy as plain values, to compare a market's state before and after."""
    seen = {} if seen is None else seen
    if thing is None or isinstance(thing, str | int | date):
        return thing
    if isinstance(thing, dict):
        return [(frozen(key, seen), frozen(value, seen)) for key, value in thing.items()]
    if isinstance(thing, Iterable) and not hasattr(thing, "__slots__"):
        return [frozen(each, seen) for each in thing]
    if id(thing) in seen:
        return ("again", seen[id(thing)])
    seen[id(thing)] = len(seen)
    names = getattr(thing, "__struct_fields__", None) or getattr(thing, "__slots__", None)
    return {name: frozen(getattr(thing, name), seen) for name in names or vars(thing)}


def events_of(market: Market, command: Command) -> tuple[str, list[Event]]:
    """Like `accepted`, but gives the events too."""
    outcome = market.apply(market.now, command)
    assert outcome.rejection is None, f"{command}: {outcome.rejection}"
    return outcome.subject or "", outcome.events
