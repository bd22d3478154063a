"""The state that is built from a record is that of the exchange that never stopped."""

from collections import Counter, deque

import pytest
from msgspec import Struct, json

from engine.host.exchange import Exchange
from engine.market import Market, restoring, saving
from engine.market.book.order_book import Auction, Listing, Order
from engine.market.book.state import State
from engine.protocol.commands import PlaceOrder, SetPhase
from engine.protocol.journal import Entry
from engine.protocol.terms import BUY, Mechanism, Phase
from tests.support import random_commands, random_strategies

KITS = (
    (random_commands.SCENE, random_commands.RandomCommands),
    (random_strategies.SCENE, random_strategies.RandomStrategies),
)
SEEDS, STEPS = 8, 350
BEFORE_THE_OPENING = (
    SetPhase(Phase.PRE_OPEN),
    PlaceOrder(
        random_commands.OFPS[0], random_commands.LISTED[0].id, BUY, 5, None, at_opening=True
    ),
)


def facts(state):
    """Every value that the state can reach, by its path. A new field is found by itself."""
    found, seen = {}, {}
    turns = {order: n for n, order in enumerate(sorted(state.orders.values(), key=_sequence))}
    waiting = deque([("state", state)])
    while waiting:
        path, value = waiting.popleft()
        if isinstance(value, Order) and not value.open:
            found[path] = "ended", value.id, value.owner, value.side, value.listing.id
        elif id(value) in seen:
            found[path] = seen[id(value)]
        elif isinstance(value, dict):
            found[path] = [getattr(key, "id", key) for key in value]
            waiting += ((f"{path}[{key}]", each) for key, each in value.items() if each is not None)
        elif isinstance(value, list | tuple | deque):
            found[path] = len(value)
            waiting += ((f"{path}[{n}]", each) for n, each in enumerate(value))
        elif not type(value).__module__.startswith("engine.market") or _is_frozen(value):
            found[path] = value
        else:
            seen[id(value)] = path
            waiting += ((f"{path}.{k}", v) for k, v in _fields(value, state, turns).items())
    return found


def _sequence(order):
    return order.sequence


def _is_frozen(value):
    return isinstance(value, Struct) and value.__struct_config__.frozen


def _fields(value, state, turns):
    """Of sequence numbers only the order matters, and of timers only those that still run."""
    names = getattr(value, "__struct_fields__", None) or getattr(value, "__slots__", None)
    fields = {name: getattr(value, name) for name in names or vars(value)}
    if isinstance(value, Order):
        fields["sequence"] = turns[value]
    elif isinstance(value, State):
        del fields["stamped"]
        fields["sequence"] = all(order.sequence <= state.sequence for order in turns)
        fields["timers"] = [
            (due, id) for due, _, id in sorted(state.timers) if id in state.auctions
        ]
        fields["counters"] = sorted(state.counters.items())
    elif "queues" in fields:
        fields["queues"] = dict(sorted(value.queues.items()))
    return fields


def differences(live, restored):
    if (then := live) == (now := facts(restored)):
        return []
    paths = [path for path in then | now if then.get(path, ...) != now.get(path, ...)]
    return [f"{path} is {then.get(path)!r}, but restored {now.get(path)!r}" for path in paths[:5]]


def by_way_of_a_checkpoint(state, view):
    copy = saving.load(json.decode(json.encode(saving.save(state)), type=saving.SavedState))
    restoring.finish(copy, view.board.books)
    return copy


def play(seed, steps=STEPS):
    """Yields the exchange after each random step, with the entries as they come from disk."""
    scene, kit = KITS[seed % len(KITS)]
    exchange = Exchange()
    commands = kit(seed, exchange.market)
    for action in (*scene, *(BEFORE_THE_OPENING if seed == 2 else ()), *[None] * steps):
        action = action or commands.next()
        if isinstance(action, int):
            exchange.run_until(exchange.now + action)
        else:
            exchange.submit(exchange.now, action)
        yield exchange, json.decode(json.encode(exchange.take_journal()), type=list[Entry])


@pytest.mark.parametrize("seed", range(SEEDS))
def test_at_every_point_the_restored_state_is_the_live_one(seed):
    """If this fails for a new field, set it in `restoring.py` and list it in `saving.py`."""
    followed = State()
    for number, (exchange, entries) in enumerate(play(seed)):
        for entry in entries:
            restoring.follow(followed, entry)
        followed.now, live = exchange.now, facts(exchange.market.state)
        assert not differences(live, by_way_of_a_checkpoint(followed, exchange.view)), entries
        if number % 10 == 0:
            saved = by_way_of_a_checkpoint(exchange.market.state, exchange.view)
            assert not differences(live, saved)
            surveillance = exchange.core.surveillance
            assert json.decode(json.encode(surveillance), type=type(surveillance)) == surveillance


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_restored_market_goes_on_to_give_the_same_events(seed):
    followed, copy = State(), Market()
    for number, (exchange, entries) in enumerate(play(seed)):
        for entry in entries:
            restoring.follow(followed, entry)
            again = copy.apply(entry.time, entry.command).events if entry.command else None
            again = (copy.advance(entry.time) if again is None else again) + copy.feed()
            assert again == [each for each in entry.events if type(each).__name__ != "Flagged"]
        if number % 15 == 0:
            copy.state = by_way_of_a_checkpoint(followed, exchange.view)


def test_those_random_commands_reach_every_kind_of_state():
    met = Counter()
    for seed in range(SEEDS):
        for exchange, _ in play(seed):
            state = exchange.market.state
            for each in (
                *state.orders.values(),
                *state.auctions.values(),
                *state.listings.values(),
            ):
                names = getattr(each, "__struct_fields__", None) or vars(each)
                met.update(name for name in names if getattr(each, name))
            met.update(each.mechanism for each in state.auctions.values())
            met["legging"] += any(
                s.legging for x in state.listings.values() for s in x.sides.values()
            )
    listing = vars(next(iter(state.listings.values())))
    wanted = {*Order.__struct_fields__, *Auction.__struct_fields__, *listing, "legging"}
    assert {name for name in (*wanted, *Mechanism.answerable()) if not met[name]} == set()


def test_a_field_that_is_not_restored_is_named():
    *_, (exchange, _) = play(0, steps=20)
    state = exchange.market.state
    listing: Listing = next(iter(state.listings.values()))
    listing.opened_at = 5
    assert differences(facts(state), by_way_of_a_checkpoint(state, exchange.view)) == [
        f"state.listings[{listing.id}].opened_at is 5, but restored None"
    ]
