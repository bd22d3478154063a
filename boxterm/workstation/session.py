"""What the app is playing, and the simplest kind: a game alone on an engine of its own."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Protocol

from boxterm.client.connection import Connection
from boxterm.client.link import Link
from boxterm.client.process import EngineProcess
from boxterm.language.live import Performance, rehearse
from boxterm.language.scenario import Scenario
from boxterm.language.scope import USER
from boxterm.workstation.coach import Coach
from boxterm.workstation.desk import Desk
from boxterm.workstation.menu import Lobby
from boxterm.workstation.welcome import WelcomeScreen
from engine.protocol.terms import Role


class Floor(Protocol):
    """What a session may ask of the app."""

    def seat(
        self,
        connection: Link,
        coach: Coach | None = None,
        then: Callable[[], None] | None = None,
    ) -> Desk:
        """Shows a new desk, and then calls `then`. The former connection may now be closed."""

    def show(self, lobby: Lobby) -> None:
        """Leaves the desk for a screen of choices."""

    def hand_over(self, session: "Session") -> None:
        """Starts another session, which the caller must close."""

    def attempt(self, work: Callable[[], None]) -> None:
        """An EngineError or FileError in the work ends the app, with its message."""


class Session(Protocol):
    def start(self, floor: Floor) -> None: ...

    def last_words(self) -> str | None:
        """Why the engine ended, if that is known."""

    def close(self) -> None: ...


class FreePlay:
    """With no role it asks for one, and offers `lessons` too."""

    def __init__(
        self,
        engine: EngineProcess,
        role: Role | None,
        scenario: Scenario | None = None,
        bots: bool = False,
        lessons: Callable[[], Session] | None = None,
    ) -> None:
        self._engine = engine
        self._endpoint = engine.endpoint  # if the engine cannot start, no screen opens
        self._role, self._scenario, self._bots, self._lessons = role, scenario, bots, lessons
        self._open = ExitStack()
        self.connection: Connection | None = None

    def start(self, floor: Floor) -> None:
        def choose(role: Role) -> None:
            floor.attempt(partial(self._take_seat, floor, role))

        if self._role:
            choose(self._role)
        else:
            learn = partial(floor.attempt, partial(self._learn, floor)) if self._lessons else None
            floor.show(WelcomeScreen(choose, learn))

    def last_words(self) -> str | None:
        """An engine that was killed is started again, and then there is nothing to say."""
        if seat := self.connection:
            self._engine.revive(seat.clock, seat.recording)
        return self._engine.last_words()

    def close(self) -> None:
        self._open.close()

    def _learn(self, floor: Floor) -> None:
        assert self._lessons
        session = self._lessons()
        self._open.callback(session.close)
        floor.hand_over(session)

    def _take_seat(self, floor: Floor, role: Role) -> None:
        endpoint, key = self._endpoint, self._engine.instructor_key
        performance = None
        if self._scenario:
            rehearse(self._scenario, role)
            performance = Performance(self._scenario, endpoint, key, self._bots)
            self._open.callback(performance.stop)
        connection = self._open.enter_context(Connection(endpoint, key, USER, role))
        desk = floor.seat(connection, then=performance.start if performance else None)
        self.connection = connection
        desk.podium.open(endpoint, key)
        desk.podium.adopt(performance)
        self._open.callback(desk.podium.close)
        if self._engine.ready.notice:
            desk.complain(self._engine.ready.notice, lasting=True)
        if performance:  # the user and the scenario can each use the other's labels
            desk.scope.order_labels = performance.scope.order_labels
            desk.scope.instrument_labels = performance.scope.instrument_labels
