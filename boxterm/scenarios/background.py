"""A scenario that goes on around a user, on a running engine."""

import re
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Thread

from boxterm.client.connection import Disconnected
from boxterm.client.process import EngineError
from boxterm.files.textfiles import FileError
from boxterm.language.directives import LookUp, Teaching, Wait
from boxterm.language.parser import parse
from boxterm.language.scope import USER, is_an_export
from boxterm.scenarios.live import LiveExchange
from boxterm.scenarios.player import Player
from boxterm.scenarios.sandbox import Sandbox
from boxterm.scenarios.scenario import IS_A_LESSON, Scenario, failure_text
from engine.protocol.commands import AddParticipant, Note
from engine.protocol.limits import MAX_LINE, MAX_WAIT
from engine.protocol.terms import Role
from engine.protocol.wire import Control, HoldClock, SetClock, SetCrowd

POLL_SECONDS = 0.05
_RESPONSE_ID = re.compile(r"\br\d+-\d+")  # it has its sender's place in the order of joining


def check_names(scenario: Scenario, role: Role) -> None:
    """Raises FileError for an unknown name now, rather than in the middle of play."""
    sandbox = Sandbox()
    sandbox.request_all([*scenario.scene, AddParticipant(USER, role)])
    for played in Player(sandbox).play(scenario):
        if isinstance(action := played.statement.action, Teaching) and action.starts_a_part:
            raise FileError(scenario.source, IS_A_LESSON, played.number)
        if (
            played.failure
            and _RESPONSE_ID.search(played.text)
            and _is_renumbered_by_the_user(scenario)
        ):
            cause = "This export names responses by ids that would change if you joined first."
            advice = f"Open it with: boxterm lab {scenario.source}"
            raise FileError(scenario.source, f"{cause} {advice}", played.number)
        sandbox.take_events()


def _is_renumbered_by_the_user(scenario: Scenario) -> bool:
    """Whether it is an export in which someone joined before the user."""
    actions = (statement.action for line in scenario.lines if (statement := parse(line)))
    names = (each.name for each in actions if isinstance(each, AddParticipant))
    return is_an_export(scenario.lines) and next(names, USER) != USER


def skipped(scenario: Scenario) -> str:
    """Says which lines have nowhere to print, if any. They would give hidden responses away."""
    statements = enumerate(map(parse, scenario.lines), 1)
    found = [number for number, each in statements if each and isinstance(each.action, LookUp)]
    if not found:
        return ""
    return (
        f"{scenario.source}:{found[0]}: Look-ups such as this print only in 'boxterm run'. "
        f"{'It is' if len(found) == 1 else f'All {len(found)} are'} skipped here."
    )


class BackgroundScenario:
    """It holds the clock from now on, and outlasts an engine that is killed and revived.

    After `start` it plays in real time, and tells the room what goes wrong. With `say` it is for
    piped input instead: its owner moves the clock and calls `play_until`.
    With `crowd`, the crowd joins at the first wait, when the scene has been set.
    """

    def __init__(
        self,
        scenario: Scenario,
        endpoint: str,
        key: str,
        crowd: bool = False,
        say: Callable[[str], None] | None = None,
    ) -> None:
        self._scenario, self._crowd_to_come = scenario, crowd
        self._exchange = LiveExchange(endpoint, key)
        self._say, self.is_piped = say or self._note, say is not None
        player = Player(self._exchange)
        self.scope = player.scope
        self._lines = player.play(scenario, skip=(Wait, SetClock) if say else (Wait,))
        self.due: int | None = self._exchange.clock.time  # of its next line, until it has ended
        self.failures = 0
        self._played = 0  # lines
        self._stopping = Event()
        self._thread = Thread(target=self._run, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join()
        self._exchange.close()
        self.due = None

    def play_until(self, now: int) -> bool:
        """Plays the lines that are due by that time. False if there were none."""
        before = self._played, self.due
        while self.is_piped and self.due is not None and self.due <= now:
            self._play_on()
        return self.is_piped and (self._played, self.due) != before

    def tell_what_is_left(self) -> None:
        """Lest its later expectations be taken to have held."""
        for number, line in enumerate(self._scenario.lines[self._played :], self._played + 1):
            if parse(line):
                self._say(f"{self._scenario.source}:{number}: The input ended before this line.")
                return

    def _run(self) -> None:
        with suppress(EngineError), self._exchange:
            while self.due is not None and not self._stopping.is_set():
                try:
                    self._play_on()
                except FileError as error:
                    self._say(str(error))
                    self._end()
                except Disconnected:  # nothing says whether the line was done, so it ends here
                    self._reconnect()
                    where = f"{self._scenario.source} stopped after line {self._played}"
                    self._say(f"{where}: the engine did not answer.")
                    self._end()
        self.due = None

    def _play_on(self) -> None:
        """As far as its next wait, if the last one is over."""
        if not self._is_due():
            return
        source = self._scenario.source
        for played in self._lines:
            self._played, action = played.number, played.statement.action
            if played.failure:
                self.failures += 1
                self._say(failure_text(source, played))
            if played.reply and played.reply.rejection and isinstance(action, Control):
                self._say(f"{source}:{played.number}: {played.reply.rejection.text}")
            if isinstance(action, Wait):
                self._bring_the_crowd()
                self.due = self._exchange.clock.time + action.duration
                with suppress(Disconnected):
                    self._exchange.let_run(action.duration)
            if isinstance(action, Wait) or self._stopping.is_set():
                return
        self._end()

    def _is_due(self) -> bool:
        exchange, due = self._exchange, self.due or 0
        with suppress(Disconnected):
            if not exchange.has_arrived(POLL_SECONDS):
                return False
            if exchange.clock.held_at is not None and exchange.clock.time >= due:
                return True
        self._reconnect()  # the hold went with the connection
        with suppress(Disconnected):
            exchange.let_run(min(max(0, due - exchange.clock.time), MAX_WAIT))
        return False

    def _reconnect(self) -> None:
        """Holds the clock again. Raises EngineError if that cannot be."""
        while not (self._stopping.is_set() or self._exchange.dismissal):
            self._exchange.poll(POLL_SECONDS)
            with suppress(Disconnected):
                self._exchange.hold()
                return
        raise EngineError("The scenario was stopped.")

    def _bring_the_crowd(self) -> None:
        if self._crowd_to_come:
            self._crowd_to_come = False
            self._exchange.request(SetCrowd(on=True))

    def _end(self) -> None:
        self._bring_the_crowd()
        self._exchange.request(HoldClock(None))
        self.due = None

    def _note(self, text: str) -> None:
        self._exchange.request(Note(text[:MAX_LINE]))
