"""A game played alone: an engine of its own, the user's seat, and perhaps a scenario."""

from contextlib import ExitStack
from typing import Self

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.language.live import Performance, rehearse
from boxterm.language.scenario import Scenario
from boxterm.language.scope import USER, LiveScope
from engine.protocol.terms import Role


class Session:
    def __init__(
        self, engine: EngineProcess, scenario: Scenario | None = None, bots: bool = False
    ) -> None:
        self.engine = engine
        self._endpoint = engine.endpoint  # if the engine cannot start, no screen opens
        self._scenario, self._bots = scenario, bots
        self._performance: Performance | None = None
        self._open = ExitStack()

    def take_seat(self, role: Role) -> Connection:
        endpoint, key = self._endpoint, self.engine.instructor_key
        if self._scenario:
            rehearse(self._scenario, role)
            self._performance = Performance(self._scenario, endpoint, key, self._bots)
            self._open.callback(self._performance.stop)
        return self._open.enter_context(Connection(endpoint, key, USER, role))

    def share_labels(self, scope: LiveScope) -> None:
        """The user and the scenario can each use the other's labels."""
        if self._performance:
            scope.order_labels = self._performance.scope.order_labels
            scope.instrument_labels = self._performance.scope.instrument_labels

    def begin(self) -> None:
        """Call this once the user can see the market."""
        if self._performance:
            self._performance.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._open.close()
