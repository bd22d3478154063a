"""One try at a task: plays the other participants, and checks what the trainee's moves led to."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from boxterm.language import directives
from boxterm.language.directives import Statement, Wait, Why
from boxterm.language.parser import parse
from boxterm.language.printer import seat_line
from boxterm.language.scope import USER
from boxterm.language.tokens import tokenize
from boxterm.plaintext import narration
from boxterm.scenarios.live import LiveExchange
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.training.lessons.lesson import GetReady, Lesson, Task, Turn
from engine.protocol import commands
from engine.protocol.commands import TradingCommand
from engine.protocol.terms import Account
from engine.protocol.wire import Reply

# These lead up to a move, so they do not use up the trainee's turn.
_PREPARATIONS = (commands.Notify, commands.Tell, commands.HoldTicket)


class Move(Struct, frozen=True):
    command: commands.Command
    reply: Reply


class Miss(Struct, frozen=True):
    """An `expect` line that did not hold."""

    line: int
    text: str


class Attempt:
    """Whoever drives it tells it of the trainee's moves, with `note`."""

    def __init__(self, lesson: Lesson, task: Task, exchange: Sandbox | LiveExchange) -> None:
        self.lesson, self.task = lesson, task
        self.moves: list[Move] = []
        self.player = Player(exchange)
        self.misses: list[Miss] = []
        self._wanted: list[Statement] = []  # the solution so far
        self._turn_began = 0  # with the end of the last: a quick trainee may move early
        for number in lesson.setup:
            if statement := self.player.read(lesson.scenario, number):
                self.player.perform(statement)
        self.shown: Why | None = None  # its last `why` line
        self._steps = list(task.steps)
        while (
            self._steps and isinstance(line := self._steps[0], int) and self._sets_the_scene(line)
        ):
            list(self._line(line))  # so that the brief is read beside the market that it describes
            del self._steps[0]

    def play(self) -> Iterator[Wait | Turn | GetReady]:
        """Stops wherever time must pass or the trainee must act."""
        yield from self._play()
        wanted = [_terms(each.action) for each in self._wanted if _counts(each.action)]
        if self.task.exactly and not self.misses and self.terms != wanted:
            self.misses.append(Miss(next(reversed(self.task.checks)), self.task.exactly))

    @property
    def terms(self) -> list[tuple[object, ...]]:
        """Of each accepted move."""
        made = (move.command for move in self.moves if not move.reply.rejection)
        return [_terms(each) for each in made if _counts(each)]

    def _sets_the_scene(self, number: int) -> bool:
        statement = parse(self.lesson.scenario.lines[number - 1])
        kinds = commands.SetSetting | commands.SetAway | commands.Quote
        return statement is not None and isinstance(statement.action, kinds)

    def _play(self) -> Iterator[Wait | Turn | GetReady]:
        for step in self._steps:
            if isinstance(step, int):
                yield from self._line(step)
                continue
            yield step
            if isinstance(step, Turn):
                self._wanted += self._solution(step)
                for move in self.moves[self._turn_began :]:
                    self.player.scope.learn(Statement(move.command), move.reply)
                self._turn_began = len(self.moves)

    def note(self, body: object, reply: Reply) -> None:
        if isinstance(body, commands.Command) and isinstance(body, TradingCommand):
            self.moves.append(Move(body, reply))

    def is_over(self, turn: Turn) -> bool:
        """A turn has as many moves as its solution. A rejected one may be tried again."""
        wanted = [each.action for each in self._solution(turn)]
        made = [m.command for m in self.moves[self._turn_began :] if not m.reply.rejection]
        if needed := sum(map(_counts, wanted)):
            return sum(map(_counts, made)) >= needed
        return bool(made)

    def takes_time(self, turn: Turn) -> bool:
        return any(isinstance(each.action, Wait) for each in self._solution(turn))

    @property
    def reaction(self) -> int | None:
        """From the broadcast to the trainee's first response, in milliseconds."""
        for move in self.moves:
            if isinstance(move.command, commands.Respond) and not move.reply.rejection:
                found = narration.find_explanation(self.player.exchange.view, move.command.auction)
                return move.reply.time - found.started if found else None
        return None

    @property
    def rules(self) -> list[str]:
        """Those that the result counts towards: all the task's, or else only those that it missed.

        Someone who got nothing onto the exchange has shown no mistake but what was rejected.
        """
        if not self.misses:
            return self.task.rules
        rejections = [move.reply.rejection for move in self.moves if _counts(move.command)]
        if all(rejections):
            return [each.rule.id for each in rejections if each]
        return [rule for miss in self.misses for rule in self.task.checks[miss.line]]

    def as_typed(self, move: Move) -> str:
        """Without what a key or a form adds, which would mean nothing to a beginner."""
        command, scope = move.command, self.player.scope
        if isinstance(command, commands.Respond):
            command = replace(command, auction=None, replace=False)
        if instrument := getattr(command, "instrument", None):
            name = "" if instrument == scope.selected else scope.view.board.name(instrument)
            command = replace(command, instrument=name)
        return seat_line(command, USER, scope)

    def _solution(self, turn: Turn) -> list[Statement]:
        lines = self.lesson.scenario.lines
        return [statement for n in turn.solution if (statement := parse(lines[n - 1]))]

    def _line(self, number: int) -> Iterator[Wait]:
        self._pass_on_labels()
        statement = self.player.read(self.lesson.scenario, number)
        assert statement
        if isinstance(statement.action, Wait):
            yield statement.action
        elif isinstance(statement.action, Why):
            self.shown = statement.action
        elif failure := self.player.perform(statement)[1]:
            self.misses.append(Miss(number, self._miss_text(number, statement, failure)))

    def _pass_on_labels(self) -> None:
        """Each label in the solution goes to the trainee's latest move of the same kind."""
        moves = [move for move in self.moves if not move.reply.rejection]
        for wanted in reversed(self._wanted):
            alike = [move for move in moves if _kind(move.command) == _kind(wanted.action)]
            self.player.scope.learn(wanted, alike[-1].reply if alike else Reply(0, 0))
            moves = [move for move in moves if not alike or move is not alike[-1]]

    def _miss_text(self, number: int, statement: Statement, got: str) -> str:
        line, expected = self.lesson.scenario.lines[number - 1], statement.action
        tokens = tokenize(line)
        if isinstance(expected, directives.ExpectNoFlags):
            flags = self.player.exchange.view.blotter(USER).flags
            if flags:
                return f"Flagged: {flags[0].reason.text}"
        caption = line[tokens[-1].end - 1 :].strip().removeprefix("#").strip()
        about_order = directives.ExpectFill | directives.ExpectStatus | directives.ExpectRouted
        if (
            isinstance(expected, about_order)
            and self.player.exchange.view.order(expected.order) is None
        ):
            return f"{caption or 'The check'}: no such order was entered."
        return (
            f"{caption or 'The check'}: {got.partition(' (')[0]}, which is not what the task asks."
        )


def _counts(action: object) -> bool:
    return isinstance(action, TradingCommand) and not isinstance(action, _PREPARATIONS)


def _terms(action: object) -> tuple[object, ...]:
    """Its kind, and what the trainee chose. A key, a form and a line then all look alike."""
    fields = ("side", "quantity", "price", "surrender", "primary", "time_in_force", "bid", "ask")
    account = getattr(action, "account", None)
    chosen = None if account in (Account.CUSTOMER, Account.MARKET_MAKER) else account
    return type(action), chosen, *(getattr(action, field, None) for field in fields)


def _kind(action: object) -> tuple[type, object]:
    """An order for a customer is no stand-in for one of the firm's own."""
    for_the_firm = (
        isinstance(action, commands.PlaceOrder) and action.account is Account.BROKER_DEALER
    )
    return type(action), (getattr(action, "side", None), for_the_firm)
