"""The share of an auction's window that the software uses, in a real pty with the crowd on."""

import os
import sys
from collections.abc import Iterator
from itertools import cycle
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from time import monotonic

from benchmarks import baseline
from benchmarks.figures import Figure, p99, show, spread
from benchmarks.keys import SAMPLES, rest
from benchmarks.programs import ROOT
from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.scope import USER
from boxterm.session.current_auction import REACTION_TIME
from engine.protocol.commands import Cancel, Facilitate
from engine.protocol.crowd import CrowdSettings, Flow
from engine.protocol.events import AuctionStarted, PrivateEvent
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Role
from tests.support.terminal import PATIENCE, Terminal

TARGET = 25.0  # milliseconds, at p99
MEDIAN_TARGET = 25.0
QUANTITY = 123  # the crowd's blocks are rounder
# An order directed to the market maker would take the strip from the auction being timed.
MARKET = CrowdSettings(mechanisms=tuple(each for each in Flow if each is not Flow.DIRECTED))
SUBJECT = (sys.executable, "-m", "benchmarks.seated")

_dice = Random(1)


class Bench:
    """An OFP that starts auctions, and the screen of a market maker who sees them."""

    def __init__(self, ofp: Connection, terminal: Terminal) -> None:
        self.ofp, self.terminal = ofp, terminal

    def broadcast_to_paint(self) -> list[float]:
        times = []
        for _ in range(SAMPLES):
            order, auction, sent_at = self._start()
            self.terminal.wait_for(f"FACILITATION {auction.id} ")
            times.append((self.terminal.read_at - sent_at) * 1000)
            self.ofp.request(Cancel(self.ofp.name, order))
        return times

    def responses(self) -> list[tuple[float, float]]:
        """From each key to the engine's acceptance, and to the painted acknowledgement."""
        times: list[tuple[float, float]] = []
        while len(times) < SAMPLES:
            # Any sooner after an auction, and a key is taken to be meant for that one.
            order, auction, _ = self._start(quiet=REACTION_TIME + 0.1)
            self.terminal.wait_for(f"FACILITATION {auction.id} ")
            for cents in cycle((0, 1)):
                rest(self.terminal)
                if auction.ends - self.ofp.now < 250:
                    break
                text = f"your response {QUANTITY} @ {dollars(auction.price - cents)}"
                times.append(self._respond(str(cents + 1), text))
            self.ofp.request(Cancel(self.ofp.name, order))
        return times[:SAMPLES]

    def _respond(self, key: str, text: str) -> tuple[float, float]:
        self.ofp.poll()
        self.terminal.press(key)
        sent_at = self.terminal.sent_at
        while not any(isinstance(e, PrivateEvent) and e.owner == USER for e in self.ofp.poll(0.1)):
            if monotonic() > sent_at + PATIENCE:
                raise TimeoutError(f"The engine took no response:\n{self.terminal.text()}")
        accepted_at = monotonic()
        self.terminal.wait_for(text)
        return (accepted_at - sent_at) * 1000, (self.terminal.read_at - sent_at) * 1000

    def _start(self, quiet: float = 0.0) -> tuple[str, AuctionStarted, float]:
        """The order, its broadcast and when it was sent, after `quiet` seconds with no auction."""
        busy_at = monotonic()
        while True:
            rest(self.terminal)
            self.ofp.poll()
            board = self.ofp.view.board
            book = _dice.choice(list(board.books.values()))
            if board.auctions:
                busy_at = monotonic()
                continue
            if monotonic() < busy_at + quiet or not (book.national_bid and book.national_ask):
                continue
            price = (book.national_bid + book.national_ask) // 2
            sent_at = monotonic()
            reply = self.ofp.request(
                Facilitate(self.ofp.name, book.instrument, BUY, QUANTITY, price)
            )
            if reply.rejection or not reply.subject:
                continue
            started = [each for each in self.ofp.poll() if isinstance(each, AuctionStarted)]
            if len(started) == 1:
                return reply.subject, started[0], sent_at
            self.ofp.request(Cancel(self.ofp.name, reply.subject))
            busy_at = monotonic()


def figures() -> Iterator[Figure]:
    with EngineProcess(seed=1, crowd=True, market=MARKET) as engine:
        seat = {"ENDPOINT": engine.endpoint, "KEY": engine.instructor_key}
        with (
            # With everything revealed, this seat hears when the engine has taken a response.
            Connection(engine.endpoint, seat["KEY"], "bench", Role.OFP, reveal=True) as ofp,
            Terminal(SUBJECT, env=seat, cwd=ROOT) as terminal,
        ):
            terminal.wait_for("connected")
            bench = Bench(ofp, terminal)
            shown = bench.broadcast_to_paint()
            taken, acknowledged = map(list, zip(*bench.responses(), strict=True))
    used = p99([there + back for there in shown for back in taken])
    yield Figure(
        "Share of the window, at p99",
        f"{used:.1f} ms",
        f"{used / 1000:.1%} of 1,000 ms",
        f"at most {TARGET:g} ms",
        used <= TARGET,
    )
    yield _painted("  broadcast to paint", shown)
    yield Figure("  key to engine", spread(taken))
    yield _painted("Key to acknowledgement painted", acknowledged)


def _painted(name: str, times: list[float]) -> Figure:
    target = f"median at most {MEDIAN_TARGET:g} ms"
    return Figure(name, spread(times), "", target, median(times) <= MEDIAN_TARGET)


def main() -> int:
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        code = show(figures())
    baseline.show_its_own("latency")
    return code


if __name__ == "__main__":
    sys.exit(main())
