"""One seat's connection to an engine, and its view of the market."""

from collections import deque
from contextlib import suppress
from itertools import count
from time import monotonic
from typing import Self

import zmq
from msgspec import json

from boxterm.client.process import EngineError
from engine.protocol import wire
from engine.protocol.events import Event
from engine.protocol.terms import Role
from engine.view import SeatView
from engine.view.snapshot import EngineMessage, Snapshot

BATCH = 200  # so that a flood of messages cannot keep a key waiting
PING_PERIOD = 0.5
SILENCE_TOLERATED = 3.0
UNREAD_KEPT = 100_000

_decode = json.Decoder(EngineMessage).decode


class Disconnected(EngineError):
    """Nothing was sent, and nothing will be later."""


class Connection:
    """Not for sharing between threads. With no role, the seat only watches."""

    def __init__(
        self,
        endpoint: str,
        key: str,
        name: str = "",
        role: Role | None = None,
        reveal: bool = False,
    ) -> None:
        self.name, self.role = name.casefold(), role
        self.view = SeatView()
        self.instructor = False
        self.clock = wire.ClockReading()
        self.replies: dict[int, wire.Reply] = {}
        self.snapshots = 0
        self._unread: deque[Event] = deque(maxlen=UNREAD_KEPT)
        self._ids = count(1)
        self._heard_at = self._pinged_at = monotonic()
        self._unanswered_since: float | None = None
        self._socket: zmq.Socket[bytes] = zmq.Context.instance().socket(zmq.DEALER)
        self._socket.set(zmq.LINGER, 100)
        self._socket.set(zmq.IMMEDIATE, 1)  # with the engine down, an order is never queued
        self._socket.connect(endpoint)
        try:
            self._take_seat(wire.Hello(wire.VERSION, key, name, role, reveal))
        except EngineError:
            self._socket.close(0)
            raise

    @property
    def connected(self) -> bool:
        asked = self._unanswered_since
        return asked is None or monotonic() - asked < SILENCE_TOLERATED

    @property
    def now(self) -> int:
        """Exchange time, carried forward from the last reading."""
        clock = self.clock
        if clock.paused or not self.connected:
            return clock.time
        time = clock.time + int((monotonic() - self._heard_at) * 1000 * clock.speed)
        return time if clock.held_at is None else min(time, clock.held_at)

    def fileno(self) -> int:
        """Becomes readable when there is something to poll, but only once for each `poll`."""
        return self._socket.fileno()

    def send(self, body: wire.Body) -> int:
        """Returns at once, with the id under which the reply will appear in `replies`."""
        id = next(self._ids)
        self._send(wire.Request(id, body))
        return id

    def request(self, body: wire.Body) -> wire.Reply:
        """Waits for the reply. The view then includes all that the command led to."""
        id = self.send(body)
        while id not in self.replies:
            self._receive(PING_PERIOD)
            if not self.connected:
                raise Disconnected("The engine has stopped answering.")
        return self.replies.pop(id)

    def poll(self, timeout: float = 0.0) -> list[Event]:
        """The events since the last call, waiting up to `timeout` seconds for a message."""
        self._receive(0.0 if self._unread else timeout)
        events = list(self._unread)
        self._unread.clear()
        return events

    def close(self) -> None:
        if not self._socket.closed:
            with suppress(Disconnected):
                self._send(wire.Goodbye())
            self._socket.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _take_seat(self, hello: wire.Hello, patience: float = 10.0) -> None:
        deadline = monotonic() + patience
        if self._socket.poll(int(patience * 1000), zmq.POLLOUT):
            self._send(hello)
        while not self.snapshots:
            if monotonic() > deadline:
                raise Disconnected("No engine answers at that address.")
            self._receive(PING_PERIOD)

    def _send(self, message: wire.ClientMessage) -> None:
        try:
            self._socket.send(json.encode(message), zmq.DONTWAIT)
        except zmq.Again:
            self._unanswered_since = -SILENCE_TOLERATED
            raise Disconnected("Not sent: the engine is disconnected.") from None

    def _receive(self, timeout: float) -> None:
        if self.snapshots and monotonic() - self._pinged_at > PING_PERIOD:
            self._pinged_at = monotonic()
            self._unanswered_since = self._unanswered_since or self._pinged_at
            with suppress(Disconnected):
                self._send(wire.Ping())
        if timeout and not self._socket.poll(int(timeout * 1000)):
            return
        with suppress(zmq.Again):
            for _ in range(BATCH):
                self._apply(_decode(self._socket.recv(zmq.DONTWAIT)))

    def _apply(self, message: EngineMessage) -> None:
        if isinstance(message, wire.Refused):
            raise EngineError(message.reason)
        self._heard_at, self._unanswered_since, self.clock = monotonic(), None, message.clock
        if isinstance(message, Snapshot):
            message.view.keeps_everything = self.view.keeps_everything
            self.view, self.instructor = message.view, message.instructor
            self.snapshots += 1
        else:
            for event in message.events:
                self.view.apply(event)
            self._unread.extend(message.events)
        self.replies.update((reply.id, reply) for reply in message.replies)
