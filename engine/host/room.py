"""Who is connected, and who may sit where."""

from hashlib import sha256
from itertools import count
from secrets import compare_digest, token_hex

from engine.crowd.crowd import MARKET_MAKERS, ORDER_FLOW_PROVIDERS
from engine.host.seats import HostedSeat, Person
from engine.host.timeline import Timeline
from engine.protocol import wire
from engine.protocol.commands import AddParticipant, Disconnect
from engine.protocol.launch import Setup
from engine.protocol.limits import MAX_PEOPLE, MAX_SEATS
from engine.protocol.names import folded

# An instructor with no role has no name, and is recorded under this mark and their token's digest.
NAMELESS = "#"


class NoSeat(Exception):
    pass


class Room:
    def __init__(self, setup: Setup, timeline: Timeline) -> None:
        self._setup, self._timeline = setup, timeline
        self.seats: dict[bytes, HostedSeat] = {}
        rows = timeline.recorder.recording.rows("SELECT * FROM people")
        known = {name: Person(token, last) for name, token, last in rows if token}
        self.people = {name: each for name, each in known.items() if name[:1] != NAMELESS}
        self._nameless = {each.token: each for name, each in known.items() if name[:1] == NAMELESS}
        # By the instructor, for someone to take again.
        self._vacated = {name for name, token, _ in rows if not token}
        self._watchers = count(1)

    def __contains__(self, name: object) -> bool:
        """Whether it is a person's name, even one whose seat is waiting for another."""
        return name in self.people or name in self._vacated

    def find(self, label: str) -> HostedSeat | None:
        return next((seat for seat in self.seats.values() if seat.label == label), None)

    def admit(self, address: bytes, hello: wire.Hello) -> tuple[HostedSeat, HostedSeat | None]:
        """The new seat, and the same person's old one if it had not yet been missed."""
        name, instructor = folded(hello.name) if hello.role else "", self._is_instructor(hello)
        person = self.people.get(name) if name else self._nameless.get(_digest(hello.token))
        old = self.find(name) if name else None
        returning = person is not None and compare_digest(person.token, _digest(hello.token))
        if address in self.seats:
            raise NoSeat("This connection already has a seat.")
        if hello.reveal and not instructor:
            raise NoSeat("Only the instructor sees everyone's orders.")
        if len(self.seats) >= MAX_SEATS and not (old or instructor):
            raise NoSeat(f"All {MAX_SEATS} seats are taken.")
        if name and not returning:
            self._check_name(name, instructor, is_seated=old is not None)
        if hello.role:
            exchange = self._timeline.exchange
            outcome = exchange.submit(exchange.now, AddParticipant(name, hello.role), name)
            if outcome.rejection:
                raise NoSeat(outcome.rejection.text)
        token = hello.token if returning else token_hex(16)
        if person is None or not returning:
            person = Person(_digest(token))
        elif not name and any(each.person is person for each in self.seats.values()):
            # Perhaps a second window. It knows what has been done, and counts on by itself.
            token = token_hex(16)
            person = Person(_digest(token), person.last_request, dict(person.replies))
        label = name or self._label("instructor" if instructor else "observer")
        seat = self.seats[address] = HostedSeat(
            address,
            name,
            hello.role,
            instructor,
            hello.reveal,
            token,
            person,
            label,
            hello.revision,
        )
        if name:
            self.people[name] = person
            self._vacated.discard(name)
            self.remember(seat)
        return seat, old

    def remember(self, seat: HostedSeat) -> None:
        """Goes to disk with the command, so that even after a crash a repeat is known for one."""
        person = seat.person
        name = seat.name or NAMELESS + person.token
        self._timeline.recorder.remember(name, person.token, person.last_request)
        if not seat.name:
            self._nameless[person.token] = person
            if len(self._nameless) > MAX_PEOPLE:
                del self._nameless[next(iter(self._nameless))]

    def unseat(self, seat: HostedSeat) -> None:
        del self.seats[seat.address]
        if seat.name:
            exchange = self._timeline.exchange
            exchange.submit(exchange.now, Disconnect(seat.name), seat.name)

    def reseat(self) -> None:
        """After a rewind, which may have gone back to before someone came or left."""
        exchange = self._timeline.exchange
        for seat in self.seats.values():
            seat.needs_snapshot = True
            if seat.role and seat.name not in exchange.view.board.participants:
                exchange.submit(exchange.now, AddParticipant(seat.name, seat.role), seat.name)
        for name in self.people:
            if name in exchange.view.board.participants and not self.find(name):
                exchange.submit(exchange.now, Disconnect(name), name)

    def vacate(self, name: str) -> bool:
        """The old token stops working. Whoever takes the name next gets its positions."""
        if self.people.pop(name, None) is None:
            return False
        self._vacated.add(name)
        self._timeline.recorder.remember(name, "")
        return True

    def _label(self, kind: str) -> str:
        labels = (f"{kind}-{number}" for number in self._watchers)
        return next(label for label in labels if label not in self.people)

    def _is_instructor(self, hello: wire.Hello) -> bool:
        key = _digest(hello.key)
        if compare_digest(key, _digest(self._setup.instructor_key)):
            return True
        if not compare_digest(key, _digest(self._setup.trainee_key)):
            raise NoSeat("That key does not open this exchange.")
        return False

    def _check_name(self, name: str, instructor: bool, is_seated: bool) -> None:
        if is_seated:
            raise NoSeat(f"Someone is already seated as {name}.")
        if instructor or name in self._vacated:
            return
        if name in self.people:
            raise NoSeat(f"The seat {name} is being kept for its owner; choose another name.")
        known = self._timeline.exchange.view.board.participants
        if name in known or name in MARKET_MAKERS or name in ORDER_FLOW_PROVIDERS:
            raise NoSeat(f"{name} is a simulated participant; choose another name.")
        if len(self.people) >= MAX_PEOPLE:
            raise NoSeat(f"An exchange keeps at most {MAX_PEOPLE:,} people's seats.")


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
