"""A game alone, on an engine of its own."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.scope import USER
from boxterm.scenarios.background import BackgroundScenario, check_names
from boxterm.scenarios.scenario import Scenario
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.modes.welcome import WelcomeScreen
from engine.protocol.terms import Role


class FreePlay:
    """With no role it asks for one, and offers `lessons` too."""

    def __init__(
        self,
        engine: EngineProcess,
        role: Role | None,
        scenario: Scenario | None = None,
        bots: bool = False,
        lessons: Callable[[], Mode] | None = None,
    ) -> None:
        self._engine = engine
        self._endpoint = engine.endpoint  # if the engine cannot start, no screen opens
        self._role, self._scenario, self._bots, self._lessons = role, scenario, bots, lessons
        self._open = ExitStack()
        self.connection: Connection | None = None

    def start(self, app: AppControls) -> None:
        def choose(role: Role) -> None:
            app.attempt(partial(self._take_seat, app, role))

        if self._role:
            choose(self._role)
        else:
            learn = partial(app.attempt, partial(self._learn, app)) if self._lessons else None
            app.show(WelcomeScreen(choose, learn))

    def last_words(self) -> str | None:
        """An engine that was killed is started again, and then there is nothing to say."""
        if seat := self.connection:
            self._engine.revive(seat.clock, seat.recording)
        return self._engine.last_words()

    def close(self) -> None:
        self._open.close()

    def _learn(self, app: AppControls) -> None:
        assert self._lessons
        mode = self._lessons()
        self._open.callback(mode.close)
        app.hand_over(mode)

    def _take_seat(self, app: AppControls, role: Role) -> None:
        endpoint, key = self._endpoint, self._engine.instructor_key
        playing = None
        if self._scenario:
            check_names(self._scenario, role)
            playing = BackgroundScenario(self._scenario, endpoint, key, self._bots)
            self._open.callback(playing.stop)
        connection = self._open.enter_context(Connection(endpoint, key, USER, role))
        desk = app.seat(connection, then=playing.start if playing else None)
        self.connection, desk.gateway = connection, self._engine.gateway
        if desk.gateway:
            desk.announce(desk.gateway.announcement)
        self._open.callback(desk.session.close)
        if playing:
            desk.session.adopt(playing)
