"""How time passes for a seat's lines: by itself, or only when a line waits."""

from collections.abc import Callable

from boxterm.client.connection import Connection
from boxterm.client.stepping import step
from boxterm.language.parser import parse
from boxterm.language.scenario import Player, Scenario, failure_text
from engine.protocol.commands import Command
from engine.protocol.limits import MAX_STEP, MAX_WAIT
from engine.protocol.wire import Control, HoldClock, Reply, SetClock, StepClock
from engine.view import SeatView

STRIDE, WATCHFUL_STRIDE = 60_000, 50  # milliseconds


class RunningStage:
    """`wait` returns at once, so that keys still work. The next line is for when it is over."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.waits_until: int | None = None

    @property
    def view(self) -> SeatView:
        return self.connection.view

    @property
    def is_waiting(self) -> bool:
        # The engine's own reading: only that comes after all the events that it has led to.
        if self.waits_until is not None and self.connection.clock.time >= self.waits_until:
            self.waits_until = None
        return self.waits_until is not None

    def request(self, body: Command | Control) -> Reply:
        return self.connection.request(body)

    def wait(self, duration: int) -> None:
        if self.connection.clock.paused and self.connection.instructor:
            step(self.connection, duration)
        else:
            self.waits_until = self.connection.now + duration


class SteppedStage(RunningStage):
    """The clock stands still between waits, so each line gets the time it would in a run."""

    def __init__(self, connection: Connection) -> None:
        super().__init__(connection)
        self.backdrop: Backdrop | None = None
        self.after_each_step: Callable[[], None] = lambda: None
        self.is_watchful: Callable[[], bool] = lambda: False  # must no broadcast go by unanswered?
        connection.view.keeps_everything = True
        connection.request(SetClock(paused=True))

    def request(self, body: Command | Control) -> Reply:
        if isinstance(body, SetClock):
            return Reply(0, self.connection.now)
        # The engine's own step would pass the scenario's lines, and goes less far than a run's.
        if isinstance(body, StepClock) and body.duration is not None:
            self.wait(body.duration)
        elif isinstance(body, StepClock) and self.backdrop:
            self._step_to_an_auction(self.backdrop)
        else:
            return super().request(body)
        return Reply(0, self.connection.now)

    def _step_to_an_auction(self, backdrop: "Backdrop") -> None:
        """To the next broadcast or deadline, however many of the scenario's waits that takes."""
        connection = self.connection
        running = set(self.view.board.auctions)
        while set(self.view.board.auctions) == running:
            if (due := backdrop.due) is None:
                connection.request(StepClock())
                return
            hold = connection.send(HoldClock(min(due - connection.now, MAX_WAIT)))
            before = connection.now
            connection.request(StepClock())
            connection.request(HoldClock(None))
            connection.replies.pop(hold, None)
            if connection.now == before and set(self.view.board.auctions) == running:
                self.wait(min(due - before, MAX_STEP))  # as far as the engine found nothing due
            else:
                self.wait(0)

    def wait(self, duration: int) -> None:
        connection, backdrop = self.connection, self.backdrop
        end = connection.now + duration
        while True:
            if backdrop and backdrop.due is not None and backdrop.due <= connection.now:
                backdrop.play_on()
            elif connection.now < end:
                due = end if backdrop is None or backdrop.due is None else min(end, backdrop.due)
                stride = WATCHFUL_STRIDE if self.is_watchful() else STRIDE
                step(connection, min(due - connection.now, stride))
            else:
                return
            self.after_each_step()


class Backdrop:
    """A scenario that goes on around the piped lines, each of its own lines at its time."""

    def __init__(self, scenario: Scenario, stage: SteppedStage, say: Callable[[str], None]) -> None:
        self._scenario, self._stage, self._say = scenario, stage, say
        self._played = 0  # lines
        self.due: int | None = stage.connection.now
        self.failures = 0
        player = Player(self)
        self.scope, self._lines = player.scope, player.play(scenario)

    @property
    def view(self) -> SeatView:
        return self._stage.view

    def request(self, body: Command | Control) -> Reply:
        return self._stage.request(body)

    def wait(self, duration: int) -> None:
        self.due = self._stage.connection.now + duration

    def play_on(self) -> None:
        """As far as its next wait."""
        self.due = None
        for played in self._lines:
            self._played = played.number
            if played.failure:
                self.failures += 1
                self._say(failure_text(self._scenario.source, played))
            if self.due is not None:
                return

    def tell_what_is_left(self) -> None:
        """Lest its later expectations be taken to have held."""
        for number, line in enumerate(self._scenario.lines[self._played :], self._played + 1):
            if parse(line):
                self._say(f"{self._scenario.source}:{number}: The input ended before this line.")
                return
