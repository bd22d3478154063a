"""A whole exchange from one seed: the crowd, random commands, crashes, restarts and rewinds.

A second market, which never restarts, is given all that reaches the disk. It must give the same
events, and it is the one on which the invariants are checked.
"""

import sys
import traceback
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from random import Random, randrange
from tempfile import TemporaryDirectory
from time import monotonic
from zlib import crc32

from msgspec import json, structs

from engine.host.timeline import Timeline
from engine.protocol import commands as c
from engine.protocol import events as e
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.launch import Setup
from engine.protocol.terms import BUY, SELL, Kind, TimeInForce
from engine.view import SeatView
from engine.view.visibility import may_see, share_of
from tests.engine.market.invariants import Audit
from tests.support import random_strategies
from tests.support.random_commands import RandomCommands
from tests.support.trading import MAKERS, OFPS

PEOPLE = OFPS + MAKERS
WEIGHTS = {"trade": 200, "drop": 3, "crash": 1.5, "close": 0.7, "rewind": 0.5, "crowd": 0.5}
STEPS = 600


class AmongTheCrowd(RandomCommands):
    """Aims at the crowd's own instruments, around its prices."""

    def instrument(self):
        if self.state.auctions and self.rarely(0.1):
            self.focus = self.pick(self.state.auctions.values()).order.listing.id
        return self.pick(self.state.listings) if self.rarely(0.1) else self.focus

    def price(self, instrument):
        listing = self.state.listings.get(instrument)
        near = listing and listing.national(self.pick((BUY, SELL)))
        if not near or self.rarely():
            return super().price(instrument)
        return near + listing.tick.at(near) * self.dice.randint(-2, 2)


class Shadow(Audit):
    """Every entry's events are checked. Looking over every book is slow, so it is done on call."""

    def follow(self, entry):
        self.history = []
        if entry.time > self.market.now or entry.command is None:
            self.step(entry.time - self.market.now)
        if entry.command:
            self.step(entry.command)
        recorded = [event for event in entry.events if not isinstance(event, e.Flagged)]
        assert self.history == recorded, f"{entry}\nbut with no restart: {self.history}"

    def fingerprint(self):
        state = self.state
        return state.sequence, state.trades, len(state.orders), dict(state.counters)

    def check_state(self):
        pass

    def look_over(self):
        super().check_state()


class Simulation:
    def __init__(self, seed, folder):
        self.dice, self.counts, self.digest = Random(seed), Counter(), 0
        market = CrowdSettings(self.dice.choice(list(Preset)))
        path = str(folder / "first.boxrec")
        self.setup = Setup("", path, "", "", seed, True, market=market, branches=str(folder))
        self.timeline = Timeline(self.setup)
        self.start_following()
        for command in random_strategies.SCENE:
            self.exchange.submit(0, command, "")
        for name in PEOPLE:
            self.timeline.recorder.remember(name, "token")
        kinds = AmongTheCrowd, random_strategies.RandomStrategies
        self.typists = [kind(seed + n, self.exchange.market) for n, kind in enumerate(kinds)]
        self.commit()

    @property
    def exchange(self):
        return self.timeline.exchange

    def run(self, steps):
        try:
            for _ in range(steps):
                [name] = self.dice.choices(list(WEIGHTS), list(WEIGHTS.values()))
                self.counts[name] += 1
                getattr(self, name)()
            self.commit()
            self.compare()
        finally:
            self.timeline.close(cleanly=False)
        return self

    # What can happen

    def trade(self):
        typist = self.dice.choice(self.typists)
        typist.state = self.exchange.market.state
        action = typist.next()
        if isinstance(action, int):
            self.exchange.run_until(self.exchange.now + action)
        else:
            self.exchange.submit(self.exchange.now, action, getattr(action, "by", ""))
        if self.dice.random() < 0.3:  # the rest is not yet acknowledged, and a crash may lose it
            self.commit()

    def drop(self):
        name = self.dice.choice(PEOPLE)
        self.exchange.submit(self.exchange.now, c.Disconnect(name), name)
        self.commit()
        self.compare()
        self.seats[name] = self.snapshot(name)

    def crash(self):
        self.timeline.close(cleanly=False)
        self.resume()
        state = self.exchange.market.state
        for order in (each for each in state.orders.values() if each.owner in PEOPLE):
            assert order.kind is not Kind.QUOTE and order.time_in_force is not TimeInForce.SESSION

    def close(self):
        self.commit()
        self.timeline.close(cleanly=True)
        self.resume()

    def rewind(self):
        self.commit()
        earliest = min(self.exchange.now, 1)
        time = self.dice.choice((None, self.dice.randint(earliest, self.exchange.now)))
        objection = self.timeline.rewind(self.dice.choice(PEOPLE), time, None)
        assert objection in (None, "There has been no auction yet."), objection
        self.start_following()

    def crowd(self):
        self.timeline.set_crowd(not self.exchange.has_crowd or self.dice.random() < 0.5)

    # Checking

    def resume(self):
        path = str(self.timeline.recorder.path)
        self.timeline = Timeline(structs.replace(self.setup, recording=path, resume=True))
        assert len(self.timeline.recorder.recording) >= self.followed, "an entry was lost"
        self.commit()
        self.compare()

    def start_following(self):
        self.shadow, self.followed, self.seats = Shadow(), 0, {}
        self.commit()
        self.seats = {name: self.snapshot(name) for name in (OFPS[0], MAKERS[0])}

    def snapshot(self, name):
        return json.decode(json.encode(share_of(name, self.exchange.view)), type=SeatView)

    def commit(self):
        self.timeline.collect()
        self.timeline.commit()
        for entry in self.timeline.recorder.recording.entries(self.followed):
            self.shadow.follow(entry)
            self.followed += 1
            self.digest = crc32(json.encode(entry), self.digest)
            self.counts.update(type(event).__name__ for event in entry.events)
            for name, view in self.seats.items():
                for event in (each for each in entry.events if may_see(name, each)):
                    view.apply(event)
        if self.dice.random() < 0.2:
            self.shadow.look_over()

    def compare(self):
        """The exchange agrees with the market that never stopped, and each seat with both."""
        self.shadow.look_over()
        whole, audited = self.exchange.view, self.shadow.view
        assert whole.board == audited.board
        for name in whole.board.participants:
            assert whole.blotter(name).orders == audited.blotter(name).orders, name
            assert whole.blotter(name).positions == audited.blotter(name).positions, name
        for name, view in self.seats.items():
            assert view.board == whole.board
            assert view.blotters == {name: whole.blotter(name)}, name


def simulate(seed, steps=STEPS):
    with TemporaryDirectory(prefix="boxterm-simulation-") as folder:
        return Simulation(seed, Path(folder)).run(steps)


def main(minutes, seed=None):
    """Runs one seed after another, at least one. Returns the number that failed."""
    first = seed = randrange(10**9) if seed is None else seed
    deadline, failed, counts = monotonic() + minutes * 60, [], Counter()
    while seed == first or monotonic() < deadline:
        try:
            counts += simulate(seed).counts
        except Exception:
            traceback.print_exc()
            print(f"Seed {seed} failed. To repeat it: scripts/simulate 0 {seed}", flush=True)
            failed.append(seed)
        seed += 1
    print(
        f"Seeds {first} to {seed - 1}: {len(failed)} failed. The rest had {counts['Traded']:,} "
        f"trades, {counts['AuctionStarted']:,} broadcasts, {counts['drop']:,} disconnects, "
        f"{counts['crash'] + counts['close']:,} restarts and {counts['rewind']:,} rewinds."
    )
    return len(failed)


if __name__ == "__main__":
    parser = ArgumentParser(prog="scripts/simulate", description="Simulates whole exchanges.")
    parser.add_argument("minutes", type=float)
    parser.add_argument("seed", type=int, nargs="?", help="the first; by default a random one")
    sys.exit(1 if main(**vars(parser.parse_args())) else 0)
