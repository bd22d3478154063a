"""Plain orders through `Market.apply`, beside other matching engines on the same flow.

The peers are optional: pip install ".[peers]"
"""

import gc
import sys
from bisect import bisect_left, insort
from collections import deque
from collections.abc import Callable, Iterator
from datetime import date
from importlib import import_module
from random import Random
from statistics import median
from time import process_time
from typing import Any

from benchmarks.figures import Figure, missing, show
from engine.market import Market
from engine.protocol.commands import AddParticipant, Cancel, ListSeries, PlaceOrder
from engine.protocol.events import Traded
from engine.protocol.instruments import Right, Series
from engine.protocol.prices import Tick
from engine.protocol.terms import BUY, SELL, Role

COMMANDS, REPEATS = 200_000, 5
LEAST_AT_SCALE = 0.8

# An id, whether it buys, a price, and a size or 0 to cancel.
Flow = list[tuple[int, bool, int, int]]


class BareBook:
    """Price and time with no checks, owners or events: about as fast as Python goes."""

    def __init__(self) -> None:
        self.ranks: tuple[list[int], list[int]] = ([], [])
        self.queues: tuple[dict[int, deque[list[int]]], ...] = ({}, {})
        self.places: dict[int, list[int]] = {}  # an open size, an id, whether it buys, a rank
        self.volume, self.last = 0, 100_00

    def best(self, buys: bool) -> int | None:
        return abs(self.ranks[buys][-1]) if self.ranks[buys] else None

    def add(self, id: int, buys: bool, price: int, size: int) -> None:
        rank, facing = price if buys else -price, self.ranks[not buys]
        while size and facing and facing[-1] >= -rank:
            maker = self.queues[not buys][facing[-1]][0]
            traded = size if size < maker[0] else maker[0]
            size, self.volume, self.last = size - traded, self.volume + traded, abs(maker[3])
            maker[0] -= traded
            if not maker[0]:
                self.cancel(maker[1])
        if size:
            queues = self.queues[buys]
            if rank not in queues:
                queues[rank] = deque()
                insort(self.ranks[buys], rank)
            order = self.places[id] = [size, id, buys, rank]
            queues[rank].append(order)

    def cancel(self, id: int) -> None:
        """An emptied order stays in its queue until it comes to the front."""
        order = self.places.pop(id)
        order[0], (_, _, buys, rank) = 0, order
        queue = self.queues[buys][rank]
        while queue and not queue[0][0]:
            queue.popleft()
        if not queue:
            del self.queues[buys][rank], self.ranks[buys][bisect_left(self.ranks[buys], rank)]


def make_flow(count: int, seed: int = 1) -> Flow:
    """60% passive orders near the touch, 30% cancels, and 10% up to two cents through it."""
    dice, book = Random(seed), BareBook()
    flow: Flow = []
    entered: list[int] = []
    while len(flow) < count:
        draw, buys = dice.random(), dice.random() < 0.5
        if draw < 0.3 and book.places:
            id = 0
            while id not in book.places:
                index = dice.randrange(len(entered))
                entered[index], entered[-1] = entered[-1], entered[index]
                id = entered.pop()
            book.cancel(id)
            flow.append((id, False, 0, 0))
            continue
        sign, touch = 1 if buys else -1, book.best(not buys)
        if draw >= 0.9 and touch is not None:
            price, size = touch + sign * dice.randint(0, 2), dice.randint(1, 300)
        else:
            behind = 1 + min(int(dice.expovariate(1 / 3)), 19)
            price, size = (touch or book.last) - sign * behind, dice.randint(1, 100)
        flow.append((len(flow) + 1, buys, price, size))
        entered.append(len(flow))
        book.add(*flow[-1])
    return flow


def boxterm(flow: Flow) -> int:
    market, ids, volume = Market(), {}, 0
    series = Series("XYZ", date(2027, 1, 15), 50_00, Right.CALL, Tick.ALL_PENNY)
    market.apply(0, AddParticipant("ofp", Role.OFP))
    name = market.apply(0, ListSeries(series)).subject or ""
    for id, buys, price, size in flow:
        if size:
            outcome = market.apply(0, PlaceOrder("ofp", name, BUY if buys else SELL, size, price))
            ids[id] = outcome.subject or ""
            for event in outcome.events:
                if type(event) is Traded:
                    volume += event.quantity
        else:
            market.apply(0, Cancel("ofp", ids.pop(id)))
    return volume


def bare_book(flow: Flow) -> int:
    book = BareBook()
    for id, buys, price, size in flow:
        if size:
            book.add(id, buys, price, size)
        else:
            book.cancel(id)
    return book.volume


def lightmatchingengine(flow: Flow) -> int:
    peer = import_module("lightmatchingengine.lightmatchingengine")
    engine, ids, volume, sides = peer.LightMatchingEngine(), {}, 0, (peer.Side.SELL, peer.Side.BUY)
    for id, buys, price, size in flow:
        if size:
            order, _ = engine.add_order("X", price, size, sides[buys])
            ids[id] = order.order_id
            volume += order.cum_qty
        else:
            engine.cancel_order(ids.pop(id), "X")
    return volume


def liquibook(flow: Flow) -> int:
    peer, sizes = import_module("liquibook"), []
    methods: dict[str, Callable[..., Any]] = dict.fromkeys(
        ("on_accept", "on_cancel", "on_reject", "on_cancel_reject"), lambda *_: None
    )
    methods["on_fill"] = lambda _, passive, aggressive, size, cost: sizes.append(size)
    book, listener, orders = (
        peer.DepthOrderBook(),
        type("Fills", (peer.OrderListener,), methods)(),
        {},
    )
    book.set_order_listener(listener)
    for id, buys, price, size in flow:
        if size:  # the C++ book holds raw pointers, so every order is kept alive here
            orders[id] = peer.SimpleOrder(buys, price, size)
            book.add(orders[id])
        else:
            book.cancel(orders[id])
    return sum(sizes)


def rates(runs: list[tuple[Callable[[Flow], int], Flow]]) -> list[float]:
    """The median of a few turns each, in rotation and in CPU time. The best would favour a short
    run, which can fall wholly within one of the machine's faster spells."""
    volumes = [bare_book(flow) for _, flow in runs]
    turns: list[list[float]] = [[] for _ in runs]
    for _ in range(REPEATS):
        for index, (engine, flow) in enumerate(runs):
            gc.collect()
            began = process_time()
            volume = engine(flow)
            turns[index].append(len(flow) / (process_time() - began))
            if volume != volumes[index]:
                raise SystemExit(f"{engine.__name__} traded {volume:,}, not {volumes[index]:,}.")
    return list(map(median, turns))


def figures() -> Iterator[Figure]:
    long = make_flow(10 * COMMANDS)
    flow, engines = long[:COMMANDS], [boxterm, bare_book]
    for peer in (lightmatchingengine, liquibook):
        try:
            peer([])
            engines.append(peer)
        except ImportError:
            continue
    *found, at_scale = rates([*((engine, flow) for engine in engines), (boxterm, long)])
    by_name = {engine.__name__: rate for engine, rate in zip(engines, found, strict=True)}
    ours = by_name["boxterm"]
    yield Figure("Plain orders and cancels a second", f"{ours:,.0f}", "the traded volumes agree")
    for name in ("lightmatchingengine", "liquibook", "bare_book"):
        if name not in by_name:
            yield missing(name)
            continue
        rate = by_name[name]
        yield Figure(f"  {name}", f"{rate:,.0f}", f"boxterm is {ours / rate:.2f}x")
    yield Figure(
        "The same, at ten times the size",
        f"{at_scale:,.0f}",
        f"{at_scale / ours:.2f}x itself",
        f"at least {LEAST_AT_SCALE}x",
        at_scale >= LEAST_AT_SCALE * ours,
    )


def main() -> int:
    return show(figures())


if __name__ == "__main__":
    sys.exit(main())
