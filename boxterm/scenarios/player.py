"""Runs the lines of a scenario against an exchange."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from boxterm.files.textfiles import FileError
from boxterm.language import directives
from boxterm.language.directives import Statement
from boxterm.language.parser import parse
from boxterm.language.scope import LiveScope
from boxterm.scenarios.expectations import check
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import IS_A_LESSON, Played, Scenario, located
from engine.protocol.wire import Reply

if TYPE_CHECKING:  # a run has no use for ZeroMQ
    from boxterm.scenarios.live import LiveExchange


class Player:
    def __init__(self, exchange: "Sandbox | LiveExchange") -> None:
        self.exchange = exchange
        self.scope = LiveScope(exchange.view)

    def play(self, scenario: Scenario, skip: tuple[type, ...] = ()) -> Iterator[Played]:
        """Raises FileError at a name that nothing has. Kinds in `skip` are left to the caller."""
        scene: range | None = None  # the lines before a lesson's first task
        for number in range(1, len(scenario.lines) + 1):
            if statement := self.read(scenario, number):
                action, line = statement.action, scenario.lines[number - 1]
                if isinstance(action, directives.Teaching) and action.step == "task":
                    if scene is None:
                        scene = range(1, number)
                    else:
                        self._start_afresh(scenario, scene)
                result = (None, None) if isinstance(action, skip) else self.perform(statement)
                yield Played(number, line.strip(), statement, *result)

    def read(self, scenario: Scenario, number: int) -> Statement | None:
        """That line, with its names looked up in the market as it is now."""
        self.scope.view = self.exchange.view
        with located(scenario.source, number):
            return parse(scenario.lines[number - 1], self.scope)

    def perform(self, statement: Statement) -> tuple[Reply | None, str | None]:
        """The exchange's reply, or what happened instead of what was expected."""
        action = statement.action
        if isinstance(action, directives.Wait):
            self.exchange.wait(action.duration)
        elif isinstance(action, directives.Expectation):
            return None, check(action, self.exchange.view, self.scope.last_reply)
        elif isinstance(action, directives.Select):
            self.scope.selected = action.instrument
        elif not isinstance(action, directives.Query):
            reply = self.exchange.request(action)
            self.scope.learn(statement, reply)
            return reply, None
        return None, None

    def _start_afresh(self, scenario: Scenario, scene: range) -> None:
        if not isinstance(self.exchange, Sandbox):
            raise FileError(scenario.source, IS_A_LESSON)
        self.exchange.reset()
        self.scope = LiveScope(self.exchange.view)
        for number in scene:
            if statement := self.read(scenario, number):
                self.perform(statement)
