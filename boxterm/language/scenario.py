"""Runs the lines of a scenario against an exchange, in this process or over the wire."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from msgspec import Struct

from boxterm.client import paths
from boxterm.client.textfiles import FileError, read_lines
from boxterm.language import directives
from boxterm.language.checking import check
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.sandbox import Sandbox
from boxterm.language.scope import LiveScope
from boxterm.language.tokens import tokenize
from engine.protocol.commands import Command, ListStrategy, SetSetting, TradingCommand
from engine.protocol.wire import Control, Reply, Rewind
from engine.view import SeatView

PASSED, FAILED, UNREADABLE = 0, 1, 2  # the exit codes of whatever runs one


class Stage(Protocol):
    """An exchange with the instructor's powers, where every event can be seen."""

    @property
    def view(self) -> SeatView: ...

    def request(self, body: Command | Control) -> Reply: ...

    def wait(self, duration: int) -> None: ...


class Scenario(Struct, frozen=True):
    """Lines whose form has been checked. Their names are looked up as they run."""

    source: str
    lines: list[str]

    @classmethod
    def load(cls, path: Path) -> "Scenario":
        try:
            return cls.of(str(path), read_lines(path))
        except FileError:
            if path.suffix.casefold() != ".boxrec" or not paths.exists(path):
                raise
        advice = "Watch it with 'boxterm replay', or make a scenario of it with 'boxterm export'."
        raise FileError(path, f"This is a recording, not a scenario file. {advice}")

    @classmethod
    def of(cls, source: str, lines: list[str]) -> "Scenario":
        for number, line in enumerate(lines, 1):
            with _located(source, number):
                statement = parse(line)
                if statement and isinstance(statement.action, directives.ForASeat | Rewind):
                    raise out_of_place(line, "is for a seat, and a scenario file has none.")
        return cls(source, lines)


class Played(Struct, frozen=True):
    """One line, and what came of it."""

    number: int
    text: str
    statement: Statement
    reply: Reply | None = None
    failure: str | None = None  # what happened instead of what was expected


class Player:
    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.scope = LiveScope(stage.view)
        self._last_reply: Reply | None = None

    def play(self, scenario: Scenario) -> Iterator[Played]:
        """Raises FileError at a name that nothing has."""
        scene: range | None = None  # the lines before a lesson's first task
        for number in range(1, len(scenario.lines) + 1):
            if statement := self.read(scenario, number):
                action, line = statement.action, scenario.lines[number - 1]
                if isinstance(action, directives.Teaching) and action.step == "task":
                    if scene is None:
                        scene = range(1, number)
                    else:
                        self._start_afresh(scenario, scene)
                yield Played(number, line.strip(), statement, *self.perform(statement))

    def read(self, scenario: Scenario, number: int) -> Statement | None:
        """That line, with its names looked up in the market as it is now."""
        self.scope.view = self.stage.view
        with _located(scenario.source, number):
            return parse(scenario.lines[number - 1], self.scope)

    def _start_afresh(self, scenario: Scenario, scene: range) -> None:
        if not isinstance(self.stage, Sandbox):
            raise FileError(scenario.source, "This is a lesson. Take it with: boxterm learn FILE")
        self.stage.reset()
        self.scope, self._last_reply = LiveScope(self.stage.view), None
        for number in scene:
            if statement := self.read(scenario, number):
                self.perform(statement)

    def perform(self, statement: Statement) -> tuple[Reply | None, str | None]:
        action = statement.action
        if isinstance(action, directives.Wait):
            self.stage.wait(action.duration)
        elif isinstance(action, directives.Expectation):
            return None, check(action, self.stage.view, self._last_reply)
        elif isinstance(action, directives.Select):
            self.scope.selected = action.instrument
        elif not isinstance(action, directives.Query):
            reply = self.stage.request(action)
            self.learn(statement, reply)
            return reply, None
        return None, None

    def learn(self, statement: Statement, reply: Reply) -> None:
        self.scope.learn(statement, reply)
        # Scenery that goes through does not come between a command and `expect rejected`.
        trades = isinstance(statement.action, TradingCommand | SetSetting | ListStrategy)
        if reply.rejection or trades:
            self._last_reply = reply


def out_of_place(line: str, cause: str) -> LanguageError:
    verb = tokenize(line)[0]
    hint = "Type it in the workstation or the shell, or pipe the file: boxterm shell < FILE"
    return LanguageError(verb.column, f"'{verb.word}' {cause}", hint)


def failure_text(source: str, played: Played) -> str:
    return mismatch(source, played.number, played.text, played.failure or "")


def mismatch(source: str, number: int, line: str, got: str) -> str:
    tokens = tokenize(line)
    expected = line[tokens[1].column - 1 : tokens[-1].end - 1]
    return f"{source}:{number}: expected {expected}, but got {got}"


@contextmanager
def _located(source: str, number: int) -> Iterator[None]:
    try:
        yield
    except LanguageError as error:
        raise FileError(source, str(error), number, error.column) from None
