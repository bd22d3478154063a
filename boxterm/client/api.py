"""The Python API: start or join an exchange, send commands or lines, and iterate events."""

from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from time import monotonic
from typing import Self

from boxterm.client.choice import natural_choice
from boxterm.client.connection import UNREAD_KEPT, Connection, Disconnected
from boxterm.client.joining import JoinCode
from boxterm.client.link import Seated
from boxterm.client.process import EngineError, EngineProcess
from boxterm.client.stepping import step
from boxterm.language import directives
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.scenario import Player
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import Event
from engine.protocol.terms import Role
from engine.protocol.wire import Body, Reply, WhoIsHere

__all__ = [
    "Disconnected",
    "EngineError",
    "Exchange",
    "ExpectationFailed",
    "LanguageError",
    "Role",
    "Seat",
    "join",
    "join_room",
]

_LOOK = 0.05  # seconds


class ExpectationFailed(AssertionError):
    """An `expect` line that does not hold."""


class Seat(Seated):
    """Not for sharing between threads. It keeps up with the market only inside its own calls."""

    connection: Connection

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._unread: deque[Event] = deque(maxlen=UNREAD_KEPT)
        self._player = Player(self)
        self._player.scope.seat = connection.name or None

    @property
    def name(self) -> str:
        return self.connection.name

    @property
    def now(self) -> int:
        """Exchange time: milliseconds since 09:30 on the first day."""
        return self.connection.now

    def request(self, body: Body) -> Reply:
        """Waits for the reply. A rejection is a result: it is in the reply, and is not raised."""
        self._receive(0.0)
        return self.connection.request(body)

    def run(self, lines: str) -> Reply | None:
        """Carries out lines of the language, and returns the reply to the last command.

        Raises LanguageError or ExpectationFailed at the line that does not work.
        """
        self.request(WhoIsHere())  # once any reply is here, so is all that other seats did before
        last, scope = None, self._player.scope
        for line in lines.splitlines():
            self._receive(0.0)
            scope.view = self.view
            scope.selected = scope.selected or natural_choice(self.board)
            if (statement := parse(line, scope)) is None:
                continue
            action = statement.action
            if isinstance(action, directives.TimedRewind):
                statement = directives.Statement(action.request(self.now))
            elif isinstance(action, directives.Query) and not isinstance(action, directives.Select):
                cause = f"'{line.strip()}' is for the shell. Here, read the seat's view."
                raise LanguageError(1, cause)
            reply, failure = self._player.perform(statement)
            if failure:
                raise ExpectationFailed(f"{line.strip()}: got {failure}")
            last = reply or last
        return last

    def wait(self, duration: int) -> None:
        """Lets that many milliseconds of exchange time pass. An instructor steps a paused clock."""
        self._receive(0.0)
        if self.connection.clock.paused and self.connection.instructor:
            step(self.connection, duration)
            return
        end = self.now + duration
        while self.connection.clock.time < end:
            self._receive(_LOOK)
            if not self.connection.connected:
                raise Disconnected("The engine has stopped answering.")

    def events(self, seconds: float | None = None) -> Iterator[Event]:
        """Each event once, in order, for that much real time or else for ever.

        With 0, those that have already come. Raises Disconnected if the engine ends the seat.
        """
        deadline = None if seconds is None else monotonic() + seconds
        self._receive(0.0)
        while True:
            while self._unread:
                yield self._unread.popleft()
            if deadline is not None and monotonic() >= deadline:
                return
            self._receive(_LOOK)

    def close(self) -> None:
        self.connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _receive(self, timeout: float) -> None:
        if self.connection.dismissal:
            raise Disconnected(self.connection.dismissal)
        self._unread.extend(self.connection.poll(timeout))


def join(endpoint: str, key: str, name: str = "", role: Role | None = None) -> Seat:
    """A seat on a running exchange. With no role it only watches. Raises EngineError."""
    return Seat(Connection(endpoint, key, name, role))


def join_room(code: str, name: str = "", role: Role | None = None) -> Seat:
    """The same, by a join code of `boxterm serve`."""
    door = JoinCode.read(code)
    return join(door.endpoint, door.key, name, role)


class Exchange:
    """An engine process of this program's own, which ends with it. The first seat starts time."""

    def __init__(
        self,
        *,
        crowd: bool = False,
        seed: int = 0,
        speed: float = 1.0,
        market: CrowdSettings | None = None,
        record: Path | str | None = None,
    ) -> None:
        path = Path(record) if record else None
        with ExitStack() as stack:
            self._engine = stack.enter_context(EngineProcess(seed, crowd, speed, path, market))
            self.endpoint = self._engine.endpoint
            self._open = stack.pop_all()
        self.key = self._engine.trainee_key
        self.instructor_key = self._engine.instructor_key

    def seat(self, name: str, role: Role) -> Seat:
        """A participant, who acts only as itself and sees only what it may."""
        return self._open.enter_context(join(self.endpoint, self.key, name, role))

    def instructor(self) -> Seat:
        """A seat that sets the scene, acts as anyone (`mm1: quote ...`) and sees everything."""
        connection = Connection(self.endpoint, self.instructor_key, reveal=True)
        return self._open.enter_context(Seat(connection))

    def close(self) -> None:
        self._open.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
