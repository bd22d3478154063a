"""Runs the lines of a scenario against an exchange."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from boxterm.files import paths
from boxterm.files.textfiles import FileError
from boxterm.language import directives
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.scope import LiveScope, is_an_export
from boxterm.language.symbols import at_the_money
from boxterm.scenarios.expectations import check
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import IS_A_LESSON, Played, Scenario
from boxterm.scenarios.undoing import NothingThere, UndoStack
from boxterm.variations import variations
from boxterm.variations.changing import CannotVary
from engine.protocol.wire import Reply, WhoIsHere

if TYPE_CHECKING:  # a run has no use for ZeroMQ
    from boxterm.scenarios.live import LiveExchange


class Player:
    def __init__(self, exchange: "Sandbox | LiveExchange") -> None:
        self.exchange = exchange
        self._source = ""  # the files that a scenario names are beside it
        self._start()

    def _start(self) -> None:
        self.scope = LiveScope(self.exchange.view)
        self.variations = variations.Variations()
        self._lines = UndoStack(self.scope, self.variations)

    def play(self, scenario: Scenario, skip: tuple[type, ...] = ()) -> Iterator[Played]:
        """Raises FileError at a name that nothing has. Kinds in `skip` are left to the caller."""
        scene: range | None = None  # the lines before a lesson's first task
        self.scope.ids_may_differ |= is_an_export(scenario.lines)
        if scenario.scene:
            self.scope.selected = at_the_money(self.exchange.view.board)
        for number in range(1, len(scenario.lines) + 1):
            if statement := self.read(scenario, number):
                action, line = statement.action, scenario.lines[number - 1]
                if isinstance(action, directives.Teaching) and action.starts_a_part:
                    if scene is None:
                        scene = range(1, number)
                    else:
                        self._start_afresh(scenario, scene)
                try:
                    result = (None, None) if isinstance(action, skip) else self.perform(statement)
                except (CannotVary, NothingThere) as error:
                    raise FileError(scenario.source, str(error), number) from None
                yield Played(number, line.strip(), statement, *result)

    def read(self, scenario: Scenario, number: int) -> Statement | None:
        """That line, with its names looked up in the market as it is now."""
        self.scope.view, self._source = self.exchange.view, scenario.source
        try:
            return parse(scenario.lines[number - 1], self.scope)
        except LanguageError as error:
            raise FileError(scenario.source, str(error), number, error.column) from None

    def perform(self, statement: Statement) -> tuple[Reply | None, str | None]:
        """The exchange's reply, or what happened instead of what was expected."""
        action = statement.action
        if isinstance(action, directives.Wait):
            self.exchange.wait(action.duration)
        elif isinstance(action, directives.Expectation):
            self.scope.view = self.exchange.view
            return None, check(action, self.scope, self.variations)
        elif isinstance(action, directives.Select):
            self.scope.selected = action.instrument
        elif isinstance(action, directives.LoadChain):
            self._load_chain(action)
        elif isinstance(action, directives.Vary):
            with self._lines.varying():
                self._vary(action, statement.label)
        elif isinstance(action, directives.VaryOff):
            with self._lines.varying():
                self.variations.made = {}
        elif isinstance(action, (directives.Undo, directives.Redo)):
            self._travel(isinstance(action, directives.Undo))
        elif not isinstance(action, directives.Query):
            reply = self.exchange.request(action)
            self._lines.learn(statement, reply)
            return reply, None
        return None, None

    def _load_chain(self, line: directives.LoadChain) -> None:
        from boxterm.chains.loading import load

        folder = Path(self._source).parent
        chain = load([folder / paths.expanded(each) for each in line.paths])
        replies = self.exchange.request_all(chain.commands)
        self._lines.learn(Statement(chain.commands[0]), replies[0])
        self.scope.selected = at_the_money(self.exchange.view.board, chain.roots)

    def _vary(self, change: directives.Vary, label: str | None) -> None:
        exchange = self.exchange
        if not isinstance(exchange, Sandbox):
            exchange.request(WhoIsHere())  # what comes before a reply is on disk
        source = exchange.history if isinstance(exchange, Sandbox) else exchange.recording
        told = self.variations.subject(change, exchange.view)
        original = variations.original(told, source, exchange.view.board, exchange.now)
        self.variations.make(original, change, label, self.scope)

    def _travel(self, back: bool) -> None:
        request = self._lines.request(back)
        if request and (rejection := self.exchange.request(request).rejection):
            raise NothingThere(rejection.text)
        self.scope.view = self.exchange.view
        self._lines.travelled(back)

    def _start_afresh(self, scenario: Scenario, scene: range) -> None:
        if not isinstance(self.exchange, Sandbox):
            raise FileError(scenario.source, IS_A_LESSON)
        self.exchange.reset()
        self._start()
        for number in scene:
            if statement := self.read(scenario, number):
                self.perform(statement)
