"""The engine's loop: receive, stamp, apply, record, and only then send."""

from pathlib import Path
from secrets import compare_digest
from threading import Event as Signal
from time import monotonic

import msgspec
from msgspec import json

from engine.host.clock import Clock
from engine.host.exchange import Exchange
from engine.host.forecast import forecast
from engine.host.recording import Recorder
from engine.host.seats import Seat
from engine.host.timekeeper import Timekeeper
from engine.host.transport import Delivery, Transport
from engine.protocol import wire
from engine.protocol.commands import AddParticipant, Disconnect
from engine.protocol.events import Event, PrivateEvent
from engine.protocol.launch import Setup
from engine.protocol.limits import MAX_MESSAGE_BYTES

LONGEST_SLEEP = 0.1
CROWD_COMMIT_PERIOD = 2.0  # what touches no person may wait, and so compresses far better

_decode = json.Decoder(wire.ClientMessage).decode


class Host:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._recorder = Recorder(Path(setup.recording), setup.seed)
        self._committed_at = monotonic()
        self._exchange = Exchange(setup.seed, setup.market)
        self._exchange.set_crowd(setup.crowd)
        self._clock = Clock(setup.speed)
        self._clock.set(paused=True)  # until someone is there to see it
        self._ever_seated: set[str] = set()
        self._timekeeper = Timekeeper(self._clock, self._exchange)
        self._seats: dict[bytes, Seat] = {}
        self._transport = Transport(Path(setup.sockets))
        self.endpoint = self._transport.endpoint

    def run(self, stop: Signal) -> None:
        try:
            while not stop.is_set():
                for address, message in self._transport.receive(self._sleep()):
                    self._timekeeper.catch_up()
                    self._receive(address, message)
                self._timekeeper.catch_up()
                self._publish()
        finally:
            self._transport.close()
            self._recorder.close()
            if not self._ever_seated:  # nothing was played, and the file's name is free again
                self._recorder.path.unlink(missing_ok=True)

    def _sleep(self) -> float:
        due = self._timekeeper.next_due()
        seconds = None if due is None else self._clock.seconds_until(due)
        return LONGEST_SLEEP if seconds is None else min(seconds, LONGEST_SLEEP)

    def _receive(self, address: bytes, data: bytes) -> None:
        if len(data) > MAX_MESSAGE_BYTES:
            self._refuse(address, f"A message is at most {MAX_MESSAGE_BYTES:,} bytes.")
            return
        try:
            message = _decode(data)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            self._refuse(address, f"The message cannot be read: {error}.")
            return
        seat = self._seats.get(address)
        if isinstance(message, wire.Hello):
            self._greet(address, message)
        elif seat is None:
            self._refuse(address, "This connection has no seat: say hello first.")
        elif isinstance(message, wire.Request):
            self._serve(seat, message)
        elif isinstance(message, wire.Ping):
            seat.needs_clock = True
        else:
            self._unseat(seat)

    def _greet(self, address: bytes, hello: wire.Hello) -> None:
        name = hello.name.casefold() if hello.role else ""
        instructor = compare_digest(hello.key.encode(), self._setup.instructor_key.encode())
        refusal = self._objection(address, hello, name, instructor)
        if hello.role and not refusal:
            outcome = self._exchange.submit(self._exchange.now, AddParticipant(name, hello.role))
            refusal = outcome.rejection.text if outcome.rejection else None
        if refusal:
            self._refuse(address, refusal)
            return
        self._seats[address] = Seat(address, name, instructor, hello.reveal)
        if not self._ever_seated:
            self._clock.set(paused=False)
        self._ever_seated.add(name)

    def _objection(
        self, address: bytes, hello: wire.Hello, name: str, instructor: bool
    ) -> str | None:
        if hello.version != wire.VERSION:
            return f"This engine speaks version {wire.VERSION}, not {hello.version}."
        if not (instructor or compare_digest(hello.key.encode(), self._setup.trainee_key.encode())):
            return "That key does not open this exchange."
        if address in self._seats:
            return "This connection already has a seat."
        if hello.reveal and not instructor:
            return "Only the instructor sees everyone's orders."
        if name and self._is_seated(name):
            return f"Someone is already seated as {name}."
        simulated = name in self._exchange.view.board.participants and name not in self._ever_seated
        if simulated and not instructor:
            return f"{name} is a simulated participant; choose another name."
        return None

    def _is_seated(self, name: str) -> bool:
        for seat in self._seats.values():
            seat.needs_clock |= seat.name == name
        self._publish()  # only a send shows that a connection has dropped
        return any(seat.name == name for seat in self._seats.values())

    def _serve(self, seat: Seat, request: wire.Request) -> None:
        body, now = request.body, self._exchange.now
        if rejection := seat.forbids(body):
            seat.replies.append(wire.Reply(request.id, now, rejection=rejection))
        elif isinstance(body, wire.Forecast):
            text, rejection = forecast(self._exchange.market, body.command)
            seat.replies.append(wire.Reply(request.id, now, None, rejection, text))
        elif isinstance(body, wire.FindContra):
            terms = body.instrument, body.side, body.quantity, body.price
            contra, text = self._exchange.find_contra(seat.name, *terms)
            seat.replies.append(wire.Reply(request.id, now, contra, text=text))
        elif isinstance(body, wire.SetCrowd):
            self._exchange.set_crowd(body.on)
            seat.replies.append(wire.Reply(request.id, now))
        elif isinstance(body, wire.Control):
            self._timekeeper.handle(seat, request.id, body)
            self._announce_clock()
        else:
            outcome = self._exchange.submit(now, body)
            seat.replies.append(wire.Reply(request.id, now, outcome.subject, outcome.rejection))

    def _unseat(self, seat: Seat) -> None:
        del self._seats[seat.address]
        self._timekeeper.release(seat)
        self._announce_clock()
        if seat.name:
            self._exchange.submit(self._exchange.now, Disconnect(seat.name))

    def _announce_clock(self) -> None:
        for seat in self._seats.values():
            seat.needs_clock = True

    def _publish(self) -> None:
        journal = self._exchange.take_journal()
        events = [event for entry in journal for event in entry.events]
        self._recorder.waiting += journal
        if self._touches_a_person(events) or monotonic() - self._committed_at > CROWD_COMMIT_PERIOD:
            self._recorder.commit()
            self._committed_at = monotonic()
        clock, gone = self._clock.reading(), []
        for seat in self._seats.values():
            message = seat.next_message(events, self._exchange.view, clock)
            if message is None:
                continue
            delivery = self._transport.send(seat.address, json.encode(message))
            if delivery is Delivery.SENT:
                seat.mark_sent()
            elif delivery is Delivery.BACKED_UP:
                seat.needs_snapshot = True
            else:
                gone.append(seat)
        for seat in gone:
            self._unseat(seat)
        if gone:
            self._publish()

    def _touches_a_person(self, events: list[Event]) -> bool:
        names = {seat.name for seat in self._seats.values()}
        return any(seat.replies for seat in self._seats.values()) or any(
            isinstance(event, PrivateEvent) and event.owner in names for event in events
        )

    def _refuse(self, address: bytes, reason: str) -> None:
        self._transport.send(address, json.encode(wire.Refused(reason)))
