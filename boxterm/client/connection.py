"""One seat's connection to an engine, and its view of the market."""

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import Self

import zmq
from msgspec import json

from boxterm.client.process import EngineError
from engine.protocol import curve, wire
from engine.protocol.events import Event
from engine.protocol.explanations import Reason
from engine.protocol.launch import path_from
from engine.protocol.limits import MAX_MESSAGE_BYTES, MAX_STEP
from engine.protocol.names import folded
from engine.protocol.posts import Post
from engine.protocol.terms import Role
from engine.rulebook import book as rules
from engine.view import SeatView
from engine.view.snapshot import EngineMessage, Snapshot

BATCH = 200  # so that a flood of messages cannot keep a key waiting
PING_PERIOD = 0.25
SILENCE_TOLERATED = 3.0
UNREAD_KEPT = 100_000
LONGEST_BUSY_STEP = 5_000  # the engine answers nobody while it works out a step of the crowd's

_decode = json.Decoder(EngineMessage).decode


class Disconnected(EngineError):
    """The link is down. Nothing is sent later, but a request already sent may have been done."""


class Connection:
    """Not for sharing between threads. With no role, the seat only watches.

    If the link drops, `poll` gets the same seat back by itself, with a fresh snapshot.
    `token` gets it back from another process.
    """

    def __init__(
        self,
        endpoint: str,
        key: str,
        name: str = "",
        role: Role | None = None,
        reveal: bool = False,
        token: str = "",
        patience: float = 10.0,
    ) -> None:
        self.name, self.role, self.reveal, self.token = folded(name), role, reveal, token
        self.endpoint, self.key = endpoint, key
        self.view = SeatView()
        self.instructor = False
        self.recording: Path | None = None  # only the instructor is told
        self.clock = wire.ClockReading()
        self.replies: dict[int, wire.Reply] = {}
        self.snapshots = 0
        self.posts: list[Post] = []  # of a class: all that this seat has been given
        self.dismissal = ""  # why the engine ended this seat for good, if it has
        self.round_trip: float | None = None  # milliseconds
        self._unread: deque[Event] = deque(maxlen=UNREAD_KEPT)
        self._last_request = 0
        self._awaited: set[int] = set()
        self._seated = self._greeted = False
        self._heard_at = self._pinged_at = self._greeted_at = monotonic()
        self._unanswered_since: float | None = None
        self._socket: zmq.Socket[bytes] = zmq.Context.instance().socket(zmq.DEALER)
        self._socket.set(zmq.LINGER, 100)
        self._socket.set(zmq.IMMEDIATE, 1)  # with the engine down, an order is never queued
        self._socket.set(zmq.HEARTBEAT_IVL, 1000)
        self._socket.set(zmq.HEARTBEAT_TIMEOUT, 10_000)
        try:
            curve.connect(self._socket, endpoint, key)
            self._take_seat(patience)
        except (EngineError, zmq.ZMQError, ValueError) as error:
            self._socket.close(0)
            raise error if isinstance(error, EngineError) else Disconnected(f"{error}.") from None

    @property
    def connected(self) -> bool:
        asked = self._unanswered_since
        return self._seated and (asked is None or monotonic() - asked < SILENCE_TOLERATED)

    @property
    def now(self) -> int:
        """Exchange time, carried forward from the last reading."""
        clock = self.clock
        if clock.paused or not self.connected:
            return clock.time
        time = clock.time + int((monotonic() - self._heard_at) * 1000 * clock.speed)
        return time if clock.held_at is None else min(time, clock.held_at)

    @property
    def longest_step(self) -> int:
        """The most that one request should move the clock on."""
        return LONGEST_BUSY_STEP if self.view.board.stocks else MAX_STEP

    def fileno(self) -> int:
        """Becomes readable when there is something to poll, but only once for each `poll`."""
        return self._socket.fileno()

    @property
    def next_request(self) -> int:
        return self._last_request + 1

    def send(self, body: wire.Body, id: int | None = None) -> int:
        """Returns at once, with the id under which the reply will appear in `replies`.

        Given the id of an earlier request, the engine answers it again, and does it only once.
        """
        if not self.connected:
            self._receive(0.0)  # the silence may be this side's, with the answer waiting unread
        if not self.connected:
            raise Disconnected(self.dismissal or "Not sent: the engine is disconnected.")
        id = id or self.next_request
        self._last_request = max(id, self._last_request)
        message = json.encode(wire.Request(id, body))
        if len(message) > MAX_MESSAGE_BYTES:
            raise ValueError(f"A message is at most {MAX_MESSAGE_BYTES:,} bytes.")
        self._send(message)
        self._awaited.add(id)
        if isinstance(body, wire.Reveal):
            self.reveal = body.on and self.instructor
        return id

    def request(self, body: wire.Body, id: int | None = None) -> wire.Reply:
        """Waits for the reply. The view then includes all that the command led to."""
        id = self.send(body, id)
        while id not in self.replies:
            self._receive(PING_PERIOD)
            if not self.connected and id not in self.replies:
                raise Disconnected(self.dismissal or "The engine has stopped answering.")
        return self.replies.pop(id)

    def request_all(self, bodies: Sequence[wire.Body]) -> list[wire.Reply]:
        """As `request` does for each, without waiting for every reply in turn."""
        replies = []
        for start in range(0, len(bodies), BATCH):
            *others, last = bodies[start : start + BATCH]
            ids = [self.send(each) for each in others]
            final = self.request(last)
            replies += [*map(self.replies.pop, ids), final]
        return replies

    def poll(self, timeout: float = 0.0) -> list[Event]:
        """The events since the last call, waiting up to `timeout` seconds for a message."""
        self._receive(0.0 if self._unread else timeout)
        events = list(self._unread)
        self._unread.clear()
        return events

    def close(self) -> None:
        if not self._socket.closed:
            with suppress(Disconnected):
                self._send(json.encode(wire.Goodbye()))
            self._socket.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _take_seat(self, patience: float) -> None:
        deadline = monotonic() + patience
        self._socket.poll(int(patience * 1000), zmq.POLLOUT)
        self._knock()
        while not self._seated:
            if self.dismissal:
                raise EngineError(self.dismissal)
            if monotonic() > deadline:
                raise Disconnected("No engine answers at that address, or it refuses this key.")
            self._receive(PING_PERIOD)

    def _knock(self) -> None:
        """Says hello if a new link needs that, and otherwise pings."""
        self._pinged_at = monotonic()
        self._unanswered_since = self._unanswered_since or self._pinged_at
        message: wire.ClientMessage = wire.Ping(int(self._pinged_at * 1e6), self.round_trip)
        if not (self._greeted or self.dismissal):
            message = wire.Hello(
                wire.VERSION, self.key, self.name, self.role, self.reveal, self.token, wire.REVISION
            )
        with suppress(Disconnected):
            self._send(json.encode(message))
            if not self._greeted:
                self._greeted, self._greeted_at = True, self._pinged_at

    def _send(self, message: bytes) -> None:
        try:
            self._socket.send(message, zmq.DONTWAIT)
        except zmq.Again:
            self._unanswered_since = -SILENCE_TOLERATED
            raise Disconnected("Not sent: the engine is disconnected.") from None

    def _receive(self, timeout: float) -> None:
        if monotonic() - self._pinged_at > PING_PERIOD and not self.dismissal:
            self._knock()
        if timeout and not self._socket.poll(int(min(timeout, PING_PERIOD) * 1000)):
            return
        with suppress(zmq.Again):
            for _ in range(BATCH):
                self._apply(_decode(self._socket.recv(zmq.DONTWAIT)))

    def _apply(self, message: EngineMessage) -> None:
        if isinstance(message, wire.Refused):
            self._refused(message)
            return
        self._heard_at, self._unanswered_since, self.clock = monotonic(), None, message.clock
        if isinstance(message, Snapshot):
            self._start_over(message)
        else:
            for each in message.events:
                event = each.unpack() if isinstance(each, wire.Packed) else each
                self.view.apply(event)
                self._unread.append(event)
            self.posts += message.posts
            if message.pong:
                self.round_trip = round(self._heard_at * 1e3 - message.pong / 1e3, 2)
        for reply in message.replies:
            if reply.id in self._awaited:
                self._awaited.remove(reply.id)
                self.replies[reply.id] = reply

    def _start_over(self, snapshot: Snapshot) -> None:
        snapshot.view.keeps_everything = self.view.keeps_everything
        self.view, self.instructor, self.token = snapshot.view, snapshot.instructor, snapshot.token
        self.recording = path_from(snapshot.recording) if snapshot.recording else None
        self.posts = snapshot.posts
        self._unread.clear()  # the snapshot has all that they would tell, and may not know them
        self._last_request = max(self._last_request, snapshot.last_request)
        self._seated = self._greeted = True
        self.snapshots += 1

    def _refused(self, refusal: wire.Refused) -> None:
        if refusal.fault is wire.Fault.UNREADABLE:
            raise EngineError(refusal.reason)
        if refusal.fault is wire.Fault.BARRED:
            self.dismissal = refusal.reason
        elif self._seated or monotonic() - self._greeted_at > SILENCE_TOLERATED:
            self._greeted = False
        self._seated = False
        text = "The connection dropped before an answer came. Your orders show whether it was done."
        for id in self._awaited:
            self.replies[id] = wire.Reply(id, self.clock.time, rejection=Reason(rules.SEAT, text))
        self._awaited.clear()
