"""How soon the workstation paints, in a real pty with the crowd running.

Run it with `python -m benchmarks.latency`. It exits 1 if a median misses the target.
"""

import os
import sys
from itertools import cycle
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from time import monotonic

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.client.spotlight import REACTION_TIME
from engine.protocol.commands import Cancel, Facilitate
from engine.protocol.events import AuctionStarted
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Role
from tests.support.terminal import Terminal

TARGET = 25.0  # milliseconds, at the median
SAMPLES = 200
QUANTITY = 123  # the crowd's blocks are rounder
SUBJECT = (sys.executable, "-m", "benchmarks.subjects")
ROOT = Path(__file__).resolve().parent.parent

_dice = Random(1)


def rest(terminal: Terminal) -> None:
    """An uneven pause, so that samples fall anywhere in the frame."""
    terminal.pump(_dice.uniform(0.015, 0.05))


def time_key(terminal: Terminal, key: str, text: str) -> float:
    terminal.press(key)
    terminal.wait_for(text)
    return (terminal.read_at - terminal.sent_at) * 1000


def empty_app() -> list[float]:
    times = []
    with Terminal([*SUBJECT, "empty"], cwd=ROOT) as terminal:
        terminal.wait_for("0 presses")
        for presses in range(1, SAMPLES + 1):
            rest(terminal)
            times.append(time_key(terminal, "2", f"{presses} presses"))
    return times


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

    def key_to_acknowledgement(self) -> list[float]:
        times: list[float] = []
        while len(times) < SAMPLES:
            # Any sooner after an auction, and a key is taken to be meant for that one.
            order, auction, _ = self._start(quiet=REACTION_TIME + 0.1)
            self.terminal.wait_for(f"FACILITATION {auction.id} ")
            for cents in cycle((0, 1)):
                rest(self.terminal)
                if auction.ends - self.ofp.now < 250:
                    break
                text = f"your response {QUANTITY} @ {dollars(auction.price - cents)}"
                times.append(time_key(self.terminal, str(cents + 1), text))
            self.ofp.request(Cancel(self.ofp.name, order))
        return times[:SAMPLES]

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


def workstation() -> dict[str, list[float]]:
    with EngineProcess(seed=1, crowd=True) as engine:
        seat = {"ENDPOINT": engine.endpoint, "KEY": engine.instructor_key}
        with (
            Connection(engine.endpoint, engine.trainee_key, "bench", Role.OFP) as ofp,
            Terminal([*SUBJECT, "workstation"], env=seat, cwd=ROOT) as terminal,
        ):
            terminal.wait_for("connected")
            bench = Bench(ofp, terminal)
            return {
                "broadcast to paint": bench.broadcast_to_paint(),
                "key to acknowledgement painted": bench.key_to_acknowledgement(),
            }


def main() -> int:
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        floor, measured = empty_app(), workstation()
    print(f"{SAMPLES} samples each, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    print(f"{'':32}{'median':>10}{'p99':>10}{'× empty':>10}")
    for name, times in {"key to paint, empty Textual app": floor, **measured}.items():
        middle, worst = median(times), quantiles(times, n=100, method="inclusive")[98]
        print(f"{name:32}{middle:7.1f} ms{worst:7.1f} ms{middle / median(floor):10.1f}")
    met = all(median(times) <= TARGET for times in measured.values())
    print(f"The target of {TARGET:g} ms at the median is {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
