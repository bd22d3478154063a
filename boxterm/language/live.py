"""Plays a scenario on a running engine, in real time, from a seat and a thread of its own."""

from contextlib import suppress
from threading import Event, Thread

from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError
from boxterm.client.textfiles import FileError
from boxterm.language.directives import Teaching
from boxterm.language.parser import parse
from boxterm.language.sandbox import Sandbox
from boxterm.language.scenario import Player, Scenario, failure_text
from boxterm.language.scope import USER
from engine.protocol.commands import AddParticipant, Note
from engine.protocol.limits import MAX_LINE
from engine.protocol.terms import Role
from engine.protocol.wire import HoldClock, SetCrowd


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
        if isinstance(step := played.statement.action, Teaching) and step.step == "task":
            advice = "This is a lesson. Take it with: boxterm learn FILE"
            raise FileError(scenario.source, advice, played.number)
        sandbox.take_events()


class LiveStage(Connection):
    """The clock stands still between waits, so each line gets the time it would in a run.

    With `crowd`, the crowd joins at the first wait, when the scene has been set.
    """

    def __init__(self, endpoint: str, key: str, crowd: bool = False) -> None:
        super().__init__(endpoint, key, reveal=True)
        self.view.keeps_everything = True
        self.stopping = Event()
        self._crowd_to_come = crowd
        self.request(HoldClock(0))

    def wait(self, duration: int) -> None:
        if self._crowd_to_come:
            self._crowd_to_come = False
            self.request(SetCrowd(on=True))
        id = self.send(HoldClock(duration))
        while self.replies.pop(id, None) is None:
            self.poll(0.05)
            if self.stopping.is_set() or not self.connected:
                raise Disconnected("The scenario was stopped.")


class Performance:
    """Holds the clock from now until `start`, and then plays."""

    def __init__(self, scenario: Scenario, endpoint: str, key: str, crowd: bool) -> None:
        self._scenario = scenario
        self._stage = LiveStage(endpoint, key, crowd)
        self._player = Player(self._stage)
        self.scope = self._player.scope
        self._thread = Thread(target=self._run, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stage.stopping.set()
        if self._thread.is_alive():
            self._thread.join()
        self._stage.close()

    def _run(self) -> None:
        with suppress(EngineError), self._stage:
            try:
                for played in self._player.play(self._scenario):
                    if played.failure:
                        self._say(failure_text(self._scenario.source, played))
                    if self._stage.stopping.is_set():
                        return
            except FileError as error:
                self._say(str(error))
            self._stage.wait(0)

    def _say(self, text: str) -> None:
        self._stage.request(Note(text[:MAX_LINE]))
