"""A room of seats that all answer every auction on the busy market."""

import gc
import os
import sys
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from math import inf
from pathlib import Path
from random import Random
from selectors import EVENT_READ, DefaultSelector
from tempfile import TemporaryDirectory
from time import monotonic
from unittest.mock import patch

import zmq
from msgspec import Raw, json

from benchmarks import baseline
from benchmarks.figures import Figure, p99, show, spread
from benchmarks.programs import ROOT
from boxterm.client.process import EngineProcess
from engine.protocol import curve, wire
from engine.protocol.commands import Respond
from engine.protocol.crowd import CrowdSettings, Preset
from engine.protocol.events import AuctionEnded, AuctionStarted, Event, Filled
from engine.protocol.terms import Role
from engine.recording import Recording
from engine.view.snapshot import EngineMessage

BROADCAST_TARGET, DEADLINE_TARGET, RESULT_TARGET = 10, 5, 25  # milliseconds, at p99
WARM_UP, WIND_DOWN = 2.0, 2.5  # seconds
LONG, LULL = 20_000, 2  # the bytes of a long message, and milliseconds with no message

_EVENTS, _POLLIN = int(zmq.EVENTS), int(zmq.POLLIN)
_decode = json.Decoder(EngineMessage).decode


def now() -> float:
    return monotonic() * 1000


class TimedEngine(EngineProcess):
    """The version whose files are in `root`."""

    def __init__(self, root: Path, listen: str) -> None:
        self.program = (str(root / "benchmarks/timed_engine.py"),)
        with patch.dict(os.environ, PYTHONPATH=str(root)):
            super().__init__(1, True, market=CrowdSettings(Preset.BUSY), listen=listen)


class TimingClient:
    """Only notes when each message came. Real clients would each have a machine."""

    def __init__(self, name: str, engine: EngineProcess) -> None:
        self.name = name
        self.received: list[tuple[float, bytes]] = []
        self.sent_at: list[float] = []
        self.socket: zmq.Socket[bytes] = zmq.Context.instance().socket(zmq.DEALER)
        self.socket.set(zmq.LINGER, 0)
        curve.connect(self.socket, engine.endpoint, engine.trainee_key)
        hello = wire.Hello(wire.VERSION, engine.trainee_key, name, Role.MM, revision=wire.REVISION)
        self.socket.send(json.encode(hello))

    def answer(self, auction: AuctionStarted, quantity: int) -> None:
        self.sent_at.append(now())
        response = Respond(self.name, min(quantity, auction.quantity), auction.price, auction.id)
        self.socket.send(json.encode(wire.Request(len(self.sent_at), response)))

    def read(self) -> Iterator[int]:
        """Yields where each long message has been put."""
        while int(self.socket.get(_EVENTS)) & _POLLIN:
            message = self.socket.recv()
            self.received.append((now(), message))
            if len(message) > LONG:
                yield len(self.received) - 1

    def shorten(self, place: int) -> None:
        """Unpacked, every seat's copy of each explanation would come to gigabytes, and is never
        read.
        """
        came, data = self.received[place]
        message = json.decode(data, type=dict[str, Raw])
        if "events" in message:
            events = json.decode(message["events"], type=list[Raw])
            kept = [each for each in events if b'"explained"' not in bytes(memoryview(each)[:32])]
            self.received[place] = came, json.encode({**message, "events": kept})


def play(seats: list[TimingClient], seconds: float) -> None:
    dice, selector = Random(1), DefaultSelector()
    for seat in seats:  # ZeroMQ's own poller would ask every socket each time
        selector.register(seat.socket.fileno(), EVENT_READ, seat)
    plans: list[tuple[float, int, str, AuctionStarted]] = []
    long: list[tuple[TimingClient, int]] = []
    start = now() + WARM_UP * 1000
    stop, read, ready, heard_at = start + seconds * 1000, 0, seats, now()
    while now() < stop + WIND_DOWN * 1000:
        if ready:
            long += [(seat, place) for seat in ready for place in seat.read()]
            heard_at = now()
        elif long and now() > heard_at + LULL:
            TimingClient.shorten(*long.pop())
        for came, message in seats[0].received[read:]:
            if start < came < stop and b'"auction-started"' in message:
                for auction in _events(_decode(message)):
                    for number in range(len(seats)) if isinstance(auction, AuctionStarted) else ():
                        assert isinstance(auction, AuctionStarted)
                        due = came + dice.uniform(0, 0.9) * (auction.ends - auction.time)
                        heappush(plans, (due, number, auction.id, auction))
        read, ready = len(seats[0].received), []
        while plans and plans[0][0] <= now():
            _, number, _, auction = heappop(plans)
            seats[number].answer(auction, dice.randint(1, 20))
            ready.append(seats[number])  # sending can take the signal that a message has come
        due = min(plans[0][0] if plans else inf, heard_at + LULL if long else now() + 50)
        ready += [key.data for key, _ in selector.select(0 if ready else (due - now()) / 1000)]


def _events(message: EngineMessage) -> list[Event | wire.Packed]:
    return message.events if isinstance(message, wire.Update) else []


class Findings:
    def __init__(self, seats: list[TimingClient], recording: Path, home: Path) -> None:
        self.started: dict[str, list[tuple[float, str]]] = defaultdict(list)
        self.ended: dict[str, list[float]] = defaultdict(list)
        self.concluded = json.decode((home / "ended.json").read_bytes(), type=dict[str, float])
        self.origin = float("-inf")  # when exchange time was 0; it errs towards longer delays
        self.losses: list[str] = []
        self.accepted = self.fills = 0
        with Recording(recording) as recorded:
            self.events = [event for entry in recorded.entries() for event in entry.events]
        for seat in seats:
            self._read(seat)

    def _read(self, seat: TimingClient) -> None:
        answered, fills = [], []
        for number, (came, data) in enumerate(seat.received[1:], 2):
            message = _decode(data)
            if not isinstance(message, wire.Update) or message.number != number:
                self.losses.append(f"{seat.name}'s stream breaks at message {number}")
                return
            for reply in message.replies:
                answered.append(reply.id)
                self.accepted += reply.rejection is None
                self.origin = max(self.origin, seat.sent_at[reply.id - 1] - reply.time - 1)
            for event in message.events:
                if isinstance(event, AuctionStarted):
                    self.started[event.id].append((came, seat.name))
                elif isinstance(event, AuctionEnded):
                    self.ended[event.id].append(came)
                elif isinstance(event, Filled):
                    fills.append(event)
        self.fills += len(fills)
        if answered != list(range(1, len(seat.sent_at) + 1)):
            self.losses.append(f"{seat.name} did not get one reply to each request")
        if fills != [e for e in self.events if isinstance(e, Filled) and e.owner == seat.name]:
            self.losses.append(f"{seat.name}'s fills are not those recorded")


def figures(seats: list[TimingClient], found: Findings, seconds: float) -> Iterator[Figure]:
    first = min(seat.received[0][0] for seat in seats) - found.origin + WARM_UP * 1000
    auctions = [
        event
        for event in found.events
        if isinstance(event, AuctionStarted) and first < event.time < first + seconds * 1000
    ]
    for each in auctions:
        if not len(found.started[each.id]) == len(found.ended[each.id]) == len(seats):
            found.losses.append(f"{each.id} did not reach every seat")
    if found.losses:
        raise SystemExit("\n  ".join(["Lost:", *found.losses]))
    ends = {event.id: event.time for event in found.events if isinstance(event, AuctionEnded)}
    full = [each for each in auctions if ends[each.id] == each.ends]
    responses = sum(len(seat.sent_at) for seat in seats)
    yield Figure(
        f"{len(seats)} seats; nothing was lost",
        f"{len(auctions)} broadcasts",
        f"{responses:,} responses ({found.accepted:,} accepted), {found.fills:,} fills",
    )
    heard = [max(found.started[a.id])[0] - found.origin - a.time for a in auctions]
    over = [[came - found.origin - a.ends for came in found.ended[a.id]] for a in full]
    yield _delay("Broadcast to the last seat", heard, BROADCAST_TARGET)
    late = [found.concluded[a.id] - found.origin - a.ends for a in full]
    yield _delay("Deadline to the auction's end", late, DEADLINE_TARGET)
    yield _delay("  its result at the first seat", list(map(min, over)))
    yield _delay("  its result at the last seat", list(map(max, over)), RESULT_TARGET)
    leaders = Counter(min(found.started[each.id])[1] for each in auctions)
    most, fair = max(leaders.values()), max(3, len(auctions) // 4)
    yield Figure(
        "Seats that ever heard first",
        str(len(leaders)),
        f"none over {most} times",
        f"at most {fair}",
        most <= fair,
    )


def _delay(what: str, delays: list[float], target: int | None = None) -> Figure:
    if target is None:
        return Figure(what, spread(delays))
    return Figure(what, spread(delays), "", f"{target} ms at p99", p99(delays) <= target)


def measure(root: Path, listen: str, count: int, seconds: float) -> int:
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        with TimedEngine(root, listen) as engine:
            seats = [TimingClient(f"seat{number}", engine) for number in range(count)]
            play(seats, seconds)
        for seat in seats:
            seat.socket.close()
        return show(figures(seats, Findings(seats, engine.recording, Path(home)), seconds))


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seats", type=int, default=200)
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--tcp", action="store_true", help="CURVE on loopback, not a local socket")
    options = parser.parse_args()
    gc.disable()
    listen = "tcp://127.0.0.1:*" if options.tcp else ""
    with baseline.tree() as earlier:
        code = measure(ROOT, listen, options.seats, options.seconds)
        print(f"At {baseline.COMMIT}:")
        measure(earlier, listen, options.seats, options.seconds)
    return code


if __name__ == "__main__":
    sys.exit(main())
