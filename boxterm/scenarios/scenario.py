"""A scenario file, and what became of each of its lines."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from msgspec import Struct

from boxterm.files import paths
from boxterm.files.textfiles import FileError, read_lines
from boxterm.language import directives
from boxterm.language.directives import Statement
from boxterm.language.errors import LanguageError
from boxterm.language.parser import parse
from boxterm.language.scope import USER
from boxterm.language.tokens import tokenize
from boxterm.scenarios.seeding import seeded
from engine.protocol.commands import AddParticipant, Command
from engine.protocol.terms import Role
from engine.protocol.wire import Reply, Rewind

PASSED, FAILED, UNREADABLE = 0, 1, 2  # the exit codes of whatever runs one
IS_A_LESSON = "This is a lesson. Take it with: boxterm learn FILE"
_NEEDS_A_SEAT = directives.ForASeat | Rewind


class Scenario(Struct, frozen=True):
    """Lines whose form has been checked. Their names are looked up as they run."""

    source: str
    lines: list[str]
    written: list[str] = []  # before a seed gave it its numbers, if it has any
    scene: tuple[Command, ...] = ()  # what its exchange begins with, from `--chain`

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
    def of(cls, source: str, written: list[str], seed: int = 0) -> "Scenario":
        lines = seeded(source, written, seed)
        for line in dict.fromkeys(lines):
            try:
                statement = parse(line)
                if statement and isinstance(statement.action, _NEEDS_A_SEAT):
                    raise out_of_place(line, "is for a seat, and a scenario file has none.")
            except LanguageError as error:
                raise FileError(source, str(error), lines.index(line) + 1, error.column) from None
        return cls(source, lines, [] if lines is written else written)

    def with_seed(self, seed: int) -> "Scenario":
        return self.of(self.source, self.written, seed) if self.written else self

    @property
    def is_a_lesson(self) -> bool:
        actions = (statement.action for line in self.lines if (statement := parse(line)))
        return any(isinstance(each, directives.Teaching) and each.starts_a_part for each in actions)

    def declared_role(self) -> Role | None:
        """The role that the file gives the user, if it does."""
        for line in self.lines:
            action = statement.action if (statement := parse(line)) else None
            if isinstance(action, AddParticipant) and action.name == USER:
                return action.role
        return None


class Played(Struct, frozen=True):
    """One line, and what came of it."""

    number: int
    text: str
    statement: Statement
    reply: Reply | None = None
    failure: str | None = None  # what happened instead of what was expected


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
def located(source: str, number: int) -> Iterator[None]:
    try:
        yield
    except LanguageError as error:
        raise FileError(source, str(error), number, error.column) from None
