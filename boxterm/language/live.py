"""Plays a scenario on a running engine, in real time, from a seat and a thread of its own."""

from contextlib import suppress
from threading import Event, Thread

from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError
from boxterm.client.stepping import step
from boxterm.client.textfiles import FileError
from boxterm.language.directives import LookUp, Teaching
from boxterm.language.parser import parse
from boxterm.language.sandbox import Sandbox
from boxterm.language.scenario import Player, Scenario, failure_text
from boxterm.language.scope import USER
from engine.protocol.commands import AddParticipant, Note
from engine.protocol.limits import MAX_LINE, MAX_STEP, MAX_WAIT
from engine.protocol.terms import Role
from engine.protocol.wire import Body, Control, HoldClock, Reply, SetClock, SetCrowd, StepClock


def declared_role(scenario: Scenario) -> Role | None:
    """The role that the file gives the user, if it does."""
    for line in scenario.lines:
        action = statement.action if (statement := parse(line)) else None
        if isinstance(action, AddParticipant) and action.name == USER:
            return action.role
    return None


def rehearse(scenario: Scenario, role: Role) -> None:
    """Raises FileError for an unknown name now, rather than in the middle of play."""
    sandbox = Sandbox()
    sandbox.request(AddParticipant(USER, role))
    for played in Player(sandbox).play(scenario):
        if isinstance(action := played.statement.action, Teaching) and action.step == "task":
            advice = "This is a lesson. Take it with: boxterm learn FILE"
            raise FileError(scenario.source, advice, played.number)
        sandbox.take_events()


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


class LiveStage(Connection):
    """The clock stands still between waits, so each line gets the time it would in a run.

    With `crowd`, the crowd joins at the first wait, when the scene has been set.
    """

    def __init__(self, endpoint: str, key: str, crowd: bool = False) -> None:
        super().__init__(endpoint, key, reveal=True)
        self.view.keeps_everything = True
        self.stopping = Event()
        self._crowd_to_come = crowd
        try:
            self.request(HoldClock(0))
        except EngineError:
            self.close()
            raise

    def wait(self, duration: int) -> None:
        if self._crowd_to_come:
            self._crowd_to_come = False
            self.request(SetCrowd(on=True))
        id = self.send(HoldClock(duration))
        while self.replies.pop(id, None) is None:
            self.poll(0.05)
            if self.stopping.is_set() or not self.connected:
                raise Disconnected("The scenario was stopped.")


class _LastingStage(LiveStage):
    """It outlasts a lost connection, and an engine that is killed and revived."""

    def request(self, body: Body) -> Reply:
        if not isinstance(body, StepClock):
            return self._answered(body)
        if body.duration and body.duration > MAX_STEP:
            return step(self, body.duration)
        self._answered(SetClock(paused=True))
        hold = self.send(HoldClock(MAX_WAIT))  # the stage's own hold would stop the step
        reply = self._answered(body)
        self._answered(HoldClock(0))
        self.replies.pop(hold, None)
        return reply

    def wait(self, duration: int) -> None:
        due = self.clock.time + duration
        while True:
            with suppress(Disconnected):
                super().wait(min(max(0, due - self.clock.time), MAX_WAIT))
                if self.clock.time >= due:
                    return
            self.come_back()

    def come_back(self) -> None:
        """Holds the clock again. Raises EngineError if that cannot be."""
        while not (self.stopping.is_set() or self.dismissal):
            self.poll(0.05)
            with suppress(Disconnected):
                self._answered(HoldClock(0))
                return
        raise EngineError("The scenario was stopped.")

    def _answered(self, body: Body) -> Reply:
        reply = super().request(body)
        if reply.rejection and not self.connected:
            raise Disconnected(reply.rejection.text)
        if reply.rejection and isinstance(body, HoldClock):
            raise EngineError("Another scenario is still playing on this exchange.")
        return reply


class Performance:
    """Holds the clock from now until `start`, and then plays."""

    def __init__(self, scenario: Scenario, endpoint: str, key: str, crowd: bool) -> None:
        self._scenario = scenario
        self._stage = _LastingStage(endpoint, key, crowd)
        self._player = Player(self._stage)
        self.scope = self._player.scope
        self._thread = Thread(target=self._run, daemon=True)

    def start(self) -> None:
        self._thread.start()

    @property
    def is_playing(self) -> bool:
        return self._thread.is_alive()

    def stop(self) -> None:
        self._stage.stopping.set()
        if self.is_playing:
            self._thread.join()
        self._stage.close()

    def _run(self) -> None:
        source, number = self._scenario.source, 0
        with suppress(EngineError), self._stage:
            try:
                for played in self._player.play(self._scenario):
                    number = played.number
                    if played.failure:
                        self._say(failure_text(source, played))
                    refusal = played.reply.rejection if played.reply else None
                    if refusal and isinstance(played.statement.action, Control):
                        self._say(f"{source}:{number}: {refusal.text}")
                    if self._stage.stopping.is_set():
                        return
            except FileError as error:
                self._say(str(error))
            except Disconnected:  # nothing says whether the line was done, so it is not repeated
                self._stage.come_back()
                self._say(f"{source} stopped after line {number}: the engine did not answer.")
            self._stage.wait(0)

    def _say(self, text: str) -> None:
        self._stage.request(Note(text[:MAX_LINE]))
