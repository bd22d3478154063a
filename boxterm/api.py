"""The Python API: start or join an exchange, send commands or lines, and iterate events."""

from collections import deque
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from pathlib import Path
from time import monotonic

from boxterm.client.connection import UNREAD_KEPT, Connection, Disconnected
from boxterm.client.joining import JoinCode
from boxterm.client.link import Seated
from boxterm.client.process import EngineError, EngineProcess
from boxterm.language.errors import LanguageError
from boxterm.session import clock, log
from boxterm.session.answers import Answer, Checked, Unavailable
from boxterm.session.lines import run_line
from boxterm.session.session import IDLE, Session
from engine.protocol import commands, events, wire
from engine.protocol.crowd import CrowdSettings
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation
from engine.protocol.terms import Account, Mechanism, Role, Side
from engine.protocol.wire import Body, Reply
from engine.view import SeatView
from engine.view.board import keep_last
from engine.view.values import value

__all__ = [
    "Account",
    "CrowdSettings",
    "Disconnected",
    "EngineError",
    "Exchange",
    "ExpectationFailed",
    "LanguageError",
    "Mechanism",
    "Role",
    "Seat",
    "Side",
    "commands",
    "events",
    "join",
    "join_room",
    "value",
    "wire",
]


class ExpectationFailed(AssertionError):
    """An `expect` line that does not hold."""


class Seat(Seated, AbstractContextManager["Seat"]):
    """Not for sharing between threads. It keeps up with the market only inside its own calls."""

    connection: Connection
    explanation: Explanation | None = None
    enlarged = False

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.answers: list[str] = []  # what the shell would have said to the last `run`
        self._unread: deque[Event] = deque(maxlen=UNREAD_KEPT)
        self._failure: str | None = None
        self._session = Session(connection, self, screen=False)

    @property
    def view(self) -> SeatView:
        return self._session.view

    @property
    def name(self) -> str:
        return self.connection.name

    @property
    def now(self) -> int:
        """Exchange time: milliseconds since 09:30 on the first day."""
        return self.connection.now

    def request(self, body: Body) -> Reply:
        """Waits for the reply. A rejection is a result: it is in the reply, and is not raised."""
        replies: list[Reply] = []
        self._session.catch_up()
        self._session.submit(body, then=replies.append, quiet=True)
        self._finish()
        return replies[0]

    def run(self, lines: str) -> Reply | None:
        """Carries out lines of the language, and returns the reply to the last command.

        Raises LanguageError or ExpectationFailed at the line that does not work.
        """
        self.request(wire.WhoIsHere())  # once any reply is here, so is all that others did before
        replies: list[Reply] = []
        self.answers = []
        for line in lines.splitlines():
            self._failure = None
            try:
                if query := run_line(self._session, line, replies.append):
                    self.answers += log.answer(self._session, query)
                self._finish()
            except Unavailable as error:
                raise (
                    error if isinstance(error, Disconnected) else LanguageError(1, str(error))
                ) from None
            if self._failure:
                raise ExpectationFailed(f"{line.strip()}: got {self._failure}")
        return replies[-1] if replies else None

    def wait(self, duration: int) -> None:
        """Lets that many milliseconds of exchange time pass. An instructor steps a paused clock."""
        self._session.catch_up()
        self._session.requests.start(clock.wait(self._session, duration))
        self._finish()

    def events(self, seconds: float | None = None) -> Iterator[Event]:
        """Each event once, in order, for that much real time or else for ever.

        With 0, those that have already come. Raises Disconnected if the engine ends the seat.
        """
        deadline = None if seconds is None else monotonic() + seconds
        self._session.catch_up()
        while True:
            while self._unread:
                yield self._unread.popleft()
            if self.connection.dismissal:
                raise Disconnected(self.connection.dismissal)
            if deadline is not None and monotonic() >= deadline:
                return
            self._session.catch_up(IDLE)

    def close(self) -> None:
        self._session.close()
        self.connection.close()

    def __exit__(self, *_: object) -> None:
        self.close()

    # What the session asks of a front end

    def present(self, answer: Answer) -> None:
        for line in str(answer).split("\n"):
            keep_last(self.answers, line, UNREAD_KEPT)
        if isinstance(answer, Checked):
            self._failure = answer.failure

    def take_in(self, events: list[Event], afresh: bool) -> None:
        self._unread.extend(events)

    def _finish(self) -> None:
        while self._session.requests.waiting and self.connection.connected:
            self._session.catch_up(IDLE)
        if self._session.requests.waiting:
            self._session.requests.stop_waiting()
            raise Disconnected(self.connection.dismissal or "The engine has stopped answering.")
        self._session.finish()


def join(endpoint: str, key: str, name: str = "", role: Role | None = None) -> Seat:
    """A seat on a running exchange. With no role it only watches. Raises EngineError."""
    return Seat(Connection(endpoint, key, name, role))


def join_room(code: str, name: str = "", role: Role | None = None) -> Seat:
    """The same, by a join code of `boxterm serve`."""
    door = JoinCode.read(code)
    return join(door.endpoint, door.key, name, role)


class Exchange(AbstractContextManager["Exchange"]):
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

    def __exit__(self, *_: object) -> None:
        self.close()
