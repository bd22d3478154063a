"""The lines that `undo` can take back, and those that `redo` can give again."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from msgspec import Struct

from boxterm.errors import ExplainedError
from boxterm.language.directives import Statement
from boxterm.language.scope import LiveScope
from boxterm.variations.variations import Variations
from engine.protocol import wire
from engine.protocol.commands import Command, ListSeries, ListStrategy

if TYPE_CHECKING:
    from boxterm.variations.variation import Variation


class NothingThere(ExplainedError):
    """There is nothing to undo, or to redo."""


class _Context(Struct):
    """What a line can change apart from the market."""

    selected: str | None
    last_reply: wire.Reply | None
    last_line: Statement | None
    variations: dict[str, "Variation"]


class Line(Struct):
    command: Command | None  # None for a `vary` line
    position: int
    before: _Context
    label: tuple[dict[str, str], str, str | None] | None = None  # with what it stood for before


class UndoStack:
    def __init__(self, scope: LiveScope, variations: Variations) -> None:
        self._scope, self._variations = scope, variations
        self._done: list[Line] = []
        self._undone: list[tuple[Line, _Context, dict[str, str], dict[str, str]]] = []
        self._leaving: tuple[_Context, dict[str, str], dict[str, str]] | None = None

    @property
    def last_was_a_variation(self) -> bool:
        return bool(self._done) and self._done[-1].command is None

    def learn(self, statement: Statement, reply: wire.Reply) -> None:
        """Tells the scope of the line, and keeps it if it changed the market."""
        scope, command = self._scope, statement.action
        if isinstance(command, Command) and not reply.rejection:
            line = Line(command, reply.position, self._context())
            if label := statement.label:
                lists = isinstance(command, ListSeries | ListStrategy)
                labels = scope.instrument_labels if lists else scope.order_labels
                line.label = labels, label, labels.get(label)
            self._keep(line)
        scope.learn(statement, reply)

    @contextmanager
    def varying(self) -> Iterator[None]:
        before = self._context()
        try:
            yield
        except ExplainedError:
            self._variations.made = before.variations
            raise
        self._keep(Line(None, 0, before))

    def request(self, back: bool) -> wire.Undo | wire.Redo | None:
        """What to ask of the exchange before `travelled`, if anything. Raises NothingThere."""
        if not (self._done if back else self._undone):
            raise NothingThere(f"There is nothing to {'undo' if back else 'redo'}.")
        scope = self._scope
        self._leaving = self._context(), dict(scope.order_labels), dict(scope.instrument_labels)
        line = self._done[-1] if back else self._undone[-1][0]
        if line.command is None:
            return None
        return wire.Undo(line.position) if back else wire.Redo()

    def travelled(self, back: bool) -> Line:
        scope = self._scope
        if back:
            assert self._leaving
            line = self._done.pop()
            self._undone.append((line, *self._leaving))
            context = line.before
            if line.label and line.label[2]:
                line.label[0][line.label[1]] = line.label[2]
            scope.forget_what_is_undone()
        else:
            line, context, orders, instruments = self._undone.pop()
            self._done.append(line)
            scope.order_labels.update(orders)
            scope.instrument_labels.update(instruments)
        self._variations.made = context.variations
        if line.command:
            scope.selected = context.selected
            scope.last_reply, scope.last_line = context.last_reply, context.last_line
        return line

    def forget_from(self, position: int) -> None:
        """After a rewind to there."""
        self._done = [each for each in self._done if each.command and each.position < position]
        self._undone = []

    def _keep(self, line: Line) -> None:
        self._done.append(line)
        self._undone = []

    def _context(self) -> _Context:
        scope = self._scope
        return _Context(scope.selected, scope.last_reply, scope.last_line, self._variations.made)
