"""The engine's loop: receive, stamp, apply, record, and only then send."""

import gc
from threading import Event as Signal
from time import monotonic, sleep

from msgspec import json

from engine.host.classroom import Classroom
from engine.host.clock import Clock
from engine.host.forecast import forecast
from engine.host.reading import Unreadable, read
from engine.host.room import NoSeat, Room
from engine.host.seats import HostedSeat
from engine.host.streams import Streams
from engine.host.timekeeper import Timekeeper
from engine.host.timeline import Timeline
from engine.host.transport import Transport
from engine.market.auctions.ending import preview
from engine.protocol import wire
from engine.protocol.events import AuctionStarted, Event, PrivateEvent
from engine.protocol.explanations import Reason
from engine.protocol.launch import Setup, path_text
from engine.protocol.names import folded, printable
from engine.recording import RecordingError
from engine.rulebook import book as rules

LONGEST_SLEEP = 0.1
LAST_WORDS_SECONDS = 0.3
ROLL_CALL_PERIOD = 1.0  # only a send shows that a connection has dropped


class Host:
    def __init__(self, setup: Setup) -> None:
        self._transport = Transport(setup)
        try:
            self.timeline = Timeline(setup)
        except RecordingError:
            self._transport.close()
            raise
        self.endpoint = self._transport.endpoint
        self._room, self._streams = Room(setup, self.timeline), Streams(self._transport)
        self._class = Classroom(self.timeline, self._room)
        self._timekeeper = Timekeeper(Clock(setup.speed), self.timeline, self._class)
        self._timekeeper.start_over()
        self._was_played = setup.resume
        self._waits_for_a_seat = not setup.paused
        self._roll_called_at = monotonic()

    def run(self, stop: Signal) -> None:
        gc.freeze()  # a full collection of all that is loaded would hold a deadline up
        cleanly = False
        try:
            while not stop.is_set():
                for address, message in self._transport.receive(self._sleep()):
                    self._timekeeper.catch_up()
                    self._receive(address, message)
                self._timekeeper.catch_up()
                self._publish()
            cleanly = True
            self._dismiss_all("The exchange has closed.")
        except RecordingError as error:
            self._dismiss_all(
                f"{error} The exchange has stopped; all that it acknowledged is kept."
            )
            raise
        finally:
            self._close(cleanly)

    def _close(self, cleanly: bool) -> None:
        """The socket goes last, so that its absence means that the recording is whole."""
        try:
            self.timeline.close(cleanly)
            if not self._was_played:  # the file's name is free again
                self.timeline.recorder.path.unlink(missing_ok=True)
        finally:
            self._transport.close()

    def _sleep(self) -> float:
        due = self._timekeeper.next_due()
        seconds = None if due is None else self._timekeeper.clock.seconds_until(due)
        return LONGEST_SLEEP if seconds is None else min(seconds, LONGEST_SLEEP)

    def _receive(self, address: bytes, data: bytes) -> None:
        try:
            message, seat = read(data), self._room.seats.get(address)
        except Unreadable as cause:
            self._refuse(address, wire.Fault.UNREADABLE, str(cause))
            return
        if isinstance(message, wire.Hello):
            self._greet(address, message)
        elif seat is None:
            self._refuse(
                address, wire.Fault.UNSEATED, "This connection has no seat: say hello first."
            )
        elif isinstance(message, wire.Request):
            self._serve(seat, message)
        elif isinstance(message, wire.Ping):
            seat.needs_clock, seat.pong, seat.round_trip = True, message.id, message.round_trip
        else:
            self._unseat(seat)

    def _greet(self, address: bytes, hello: wire.Hello) -> None:
        if self._room.find(folded(hello.name)):
            self._call_the_roll()
            self._publish()
        try:
            if hello.version != wire.VERSION:
                raise NoSeat(f"This engine speaks version {wire.VERSION}, not {hello.version}.")
            _, old = self._room.admit(address, hello)
        except NoSeat as refusal:
            self._refuse(address, wire.Fault.BARRED, str(refusal))
            return
        if old:
            self._dismiss(old, f"{old.name} has sat down somewhere else.")
        if self._waits_for_a_seat:
            self._timekeeper.clock.set(paused=False)
        self._was_played, self._waits_for_a_seat = True, False

    def _serve(self, seat: HostedSeat, request: wire.Request) -> None:
        id, body, exchange = request.id, request.body, self.timeline.exchange
        if id <= seat.person.last_request:
            repeat = Reason(rules.SEAT, f"Request {id} has come before, and is not done again.")
            seat.tell(seat.person.replies.get(id) or wire.Reply(id, exchange.now, None, repeat))
            return
        seat.person.last_request = id
        if rejection := seat.forbids(body, exchange.view, self._room):
            seat.reply(wire.Reply(id, exchange.now, rejection=rejection))
        elif isinstance(body, wire.Question):
            seat.reply(self._answer(seat, id, body))
        elif isinstance(body, wire.ClockControl):
            self._timekeeper.handle(seat, id, body)
            if isinstance(body, wire.StepClock):  # the others do no harm if they are done twice
                self._room.remember(seat)
            self._call_the_roll()
        elif isinstance(body, wire.Control):
            objection = self._control(seat, body)
            self._room.remember(seat)
            rejection = Reason(rules.SEAT, objection) if objection else None
            now, position = self.timeline.exchange.now, self.timeline.branched_at * seat.instructor
            seat.reply(wire.Reply(id, now, rejection=rejection, position=position))
        else:
            outcome = exchange.submit(exchange.now, body, seat.name)
            self._room.remember(seat)
            position = self.timeline.position - 1 if seat.instructor else 0
            subject, rejection = outcome.subject, outcome.rejection
            seat.reply(wire.Reply(id, exchange.now, subject, rejection, position=position))

    def _answer(self, seat: HostedSeat, id: int, question: wire.Question) -> wire.Reply:
        exchange = self.timeline.exchange
        if isinstance(question, wire.Forecast):
            text, rejection, cancels = forecast(exchange.market, question.command)
            return wire.Reply(id, exchange.now, None, rejection, text, cancels=cancels)
        if isinstance(question, wire.FindContra):
            terms = question.instrument, question.side, question.quantity, question.price
            contra, text = exchange.find_contra(seat.name, *terms)
            return wire.Reply(id, exchange.now, contra, text=text)
        if isinstance(question, wire.Watch):
            exchange.watch(question.instrument)
            return wire.Reply(id, exchange.now)
        if isinstance(question, wire.Preview):
            state = exchange.market.state
            auction = state.auctions.get(question.auction)
            if auction and auction.mechanism.traits.is_auction:
                return wire.Reply(id, exchange.now, explanation=preview(state, auction))
            return wire.Reply(
                id, exchange.now, None, Reason(rules.SEAT, "No such auction is running.")
            )
        seated = {each.label: each for each in self._room.seats.values()}
        reports = tuple(
            wire.SeatReport(
                label,
                label in seated,
                seated[label].round_trip if label in seated else None,
                self._class.score_of(label) if label in self._room.people else None,
                label in seated and seated[label].instructor,
            )
            for label in dict.fromkeys([*self._room.people, *seated])
        )
        return wire.Reply(id, exchange.now, room=reports)

    def _control(self, seat: HostedSeat, control: wire.Control) -> str | None:
        """Returns why not, if not."""
        match control:
            case wire.SetCrowd(on):
                self.timeline.set_crowd(on)
            case wire.SendPost():
                return self._class.post(seat, control)
            case wire.StartRound():
                return self._class.start_round(control)
            case wire.EndRound():
                self._class.end_round()
            case wire.Reveal(on):
                seat.reveal, seat.needs_snapshot = on, True
            case wire.RemoveSeat(label):
                removed = self._room.find(label)
                if removed is seat:
                    return "That is your own seat."
                if removed:
                    self._dismiss(removed, "The instructor has removed this seat.")
                if not (self._room.vacate(label) or removed):
                    return f"Nobody is seated as {label[:40]!r}."
            case wire.Rewind() | wire.Undo() | wire.Redo():
                self._publish()
                if objection := self.timeline.travel(seat.name, control):
                    return objection
                self._timekeeper.start_over()
                self._room.reseat()
        return None

    def _unseat(self, seat: HostedSeat) -> None:
        self._room.unseat(seat)
        self._class.note_leaving(seat.name)
        self._timekeeper.release(seat)
        self._call_the_roll()

    def _dismiss(self, seat: HostedSeat, why: str) -> None:
        self._refuse(seat.address, wire.Fault.BARRED, why)
        self._unseat(seat)

    def _dismiss_all(self, why: str) -> None:
        seats = list(self._room.seats.values())
        for seat in seats:
            self._dismiss(seat, why)
        if seats:  # a client drops what it has not read once the socket closes
            sleep(LAST_WORDS_SECONDS)

    def _call_the_roll(self) -> None:
        self._roll_called_at = monotonic()
        for seat in self._room.seats.values():
            seat.needs_clock = True

    def _publish(self) -> None:
        if monotonic() - self._roll_called_at > ROLL_CALL_PERIOD:
            self._call_the_roll()
        timeline, seats = self.timeline, list(self._room.seats.values())
        events = timeline.collect()
        timeline.commit(urgent=self._touches_a_person(seats, events))
        clock, path = self._timekeeper.clock.reading(), path_text(timeline.recorder.path)
        if gone := self._streams.send(
            seats, events, timeline.exchange.view, clock, path, self._class.posts
        ):
            for seat in gone:
                self._unseat(seat)
            self._publish()

    def _touches_a_person(self, seats: list[HostedSeat], events: list[Event]) -> bool:
        """Nothing that someone is told of their own, or could answer, may be lost in a crash."""
        return any(seat.replies or seat.posts or seat.needs_snapshot for seat in seats) or any(
            isinstance(event, AuctionStarted)
            or (isinstance(event, PrivateEvent) and event.owner in self._room.people)
            for event in events
        )

    def _refuse(self, address: bytes, fault: wire.Fault, reason: str) -> None:
        self._transport.send(address, json.encode(wire.Refused(printable(reason), fault)))
