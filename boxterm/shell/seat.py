"""Carries out lines and keys, and tells what happens. Nothing here knows the terminal."""

from collections.abc import Callable, Iterable
from pathlib import Path
from shlex import quote
from time import monotonic

from boxterm.client import one_key
from boxterm.client.choice import natural_choice
from boxterm.client.process import EngineError, EngineProcess
from boxterm.client.textfiles import FileError
from boxterm.language import directives, reference, reports, standing
from boxterm.language.directives import Statement
from boxterm.language.parser import parse
from boxterm.language.podium import Podium, write_results
from boxterm.language.printer import seat_line
from boxterm.language.scenario import Player
from boxterm.language.scope import LiveScope, was_rejected
from boxterm.shell import lookups
from boxterm.shell.audience import Audience
from boxterm.shell.responding import KEYS, SIZE_KEYS, Responder
from boxterm.shell.stages import RunningStage, SteppedStage
from engine.protocol import wire
from engine.protocol.commands import Command, ListSeries, ListStrategy, Note
from engine.protocol.events import Listed
from engine.protocol.times import clock_text
from engine.view import SeatView

WAYS_OUT = ("quit", "exit")
SHELL_HELP = (
    "In the shell",
    "  1, 2, 3 on an empty line, or F5, F6, F7: respond at the price, 1 or 2 cents better",
    "  0 on an empty line, or F8: pull the response",
    "  - and + on an empty line: respond for less, or for more",
    "  Tab completes; Up and ctrl+r search the history; quit or ctrl+d leaves",
)


class Unavailable(Exception):
    """A line that was understood, and cannot be done."""


class Seat:
    """`engine` is the process to revive if it is killed, where it is this program's own."""

    def __init__(
        self, stage: RunningStage, say: Callable[[str], None], engine: EngineProcess | None = None
    ) -> None:
        self.stage, self.connection, self.say = stage, stage.connection, say
        self._engine = engine
        self._player = Player(stage)
        self.scope = self._player.scope
        self.scope.seat = self.connection.name or None
        self.audience = Audience(self.connection.name)
        self._stepped = isinstance(stage, SteppedStage)
        self.responder = Responder(self.connection, self._seconds)
        self.podium = Podium()
        self.held = 0  # expectations
        self._sees_all = self.connection.reveal
        self._connected, self._snapshots = True, self.connection.snapshots
        self._time = self.connection.clock.time
        self._chosen = self.reviving = False

    @property
    def view(self) -> SeatView:
        """What the user is meant to know."""
        return self.audience.share_of(self.connection.view)

    def share_labels(self, other: LiveScope) -> None:
        self.scope.order_labels = other.order_labels
        self.scope.instrument_labels = other.instrument_labels

    def run(self, line: str) -> str | None:
        """Returns what happened instead, if the line expects something that does not hold.

        Raises LanguageError or Unavailable with nothing done, or Disconnected.
        """
        if line.strip() in KEYS:
            self.press(line.strip())
            return None
        if line.strip() in SIZE_KEYS:
            self.resize(line.strip())
            return None
        statement = parse(line, self.scope)
        if statement is None:
            return None
        action, failure = statement.action, None
        if isinstance(action, directives.TimedRewind):
            self._send(Statement(action.request(self.connection.now)))
        elif isinstance(action, directives.Query):
            self._tell(self._answer(action))
        elif isinstance(action, directives.Wait | directives.Expectation):
            _, failure = self._player.perform(statement)
            self.held += isinstance(action, directives.Expectation) and failure is None
        else:
            self._send(statement)
        self.catch_up()
        return failure

    def press(self, key: str) -> None:
        if not self.connection.name:
            raise Unavailable("This seat has no participant to respond as: give it a --role.")
        command = self.responder.command(key)
        if command is None:
            self.say("There is no auction to answer yet.")
        else:
            self._send(Statement(command))
            self.catch_up()

    def resize(self, key: str) -> None:
        self.responder.resize(SIZE_KEYS[key])
        self.say(one_key.size_text(self.responder.size))

    def catch_up(self, timeout: float = 0.0) -> None:
        """Raises EngineError once the engine has gone for good."""
        connection, scope = self.connection, self.scope
        events = connection.poll(timeout)
        scope.view = connection.view
        self._watch_the_link()
        board = connection.view.board
        if scope.selected not in board.instruments or (
            not self._chosen and any(isinstance(event, Listed) for event in events)
        ):
            scope.selected = natural_choice(board)
        responses = self.responder.follow(events)
        if not self._stepped:
            shown = self.responder.shown
            scope.auction_on_screen = shown.id if shown and shown.id in board.auctions else None
        for event in events:
            self._tell(self.audience.lines(event, connection.view))
        for response in responses if connection.connected else ():
            self._send(Statement(response))

    def _seconds(self) -> float:
        return self.connection.now / 1000 if self._stepped else monotonic()

    def _tell(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.say(line)

    def _send(self, statement: Statement) -> None:
        action = statement.action
        if isinstance(action, wire.Reveal) and self._sees_all:
            reply: wire.Reply | None = wire.Reply(0, self.connection.now)
        else:
            reply, _ = self._player.perform(statement)
        assert reply
        if reply.rejection:
            self.say(f"Rejected: {reply.rejection}")
            return
        self.audience.follow(action)
        self._chosen |= isinstance(action, ListSeries | ListStrategy)
        if isinstance(action, wire.Reveal):
            self.audience.revealed = action.on
        if isinstance(action, wire.Rewind):
            self._go_back()
        elif not isinstance(action, Note):  # which is told as it arrives
            self.say(self._acknowledgement(action, reply))

    def _acknowledgement(self, action: object, reply: wire.Reply) -> str:
        match action:
            case wire.Reveal(on):
                return f"Hidden responses are {'shown' if on else 'hidden again'}."
            case wire.SetCrowd(on):
                return f"The crowd is {'on' if on else 'off'}."
            case wire.RemoveSeat(name):
                return f"{name} is removed."
            case _ if isinstance(action, Command):
                board = self.connection.view.board
                line = seat_line(action, self.connection.name, board)
                known = reply.subject in (None, *line.split()) or reply.subject in board.instruments
                return f"Accepted: {line}" + ("" if known else f" ({reply.subject})")
        clock, time = self.connection.clock, clock_text(reply.time, 3)
        if self._stepped:
            return f"It is {time}. With piped input, time moves only on wait and step."
        return f"Paused at {time}." if clock.paused else f"Running at {clock.speed:g}x."

    def _answer(self, query: directives.Query) -> Iterable[str]:
        board = self.connection.view.board
        match query:
            case directives.Help(None):
                return [*reference.help_lines(), *SHELL_HELP]
            case directives.ResponseSize(most):
                self.responder.size = most
                return [one_key.size_text(most)]
            case directives.Standing() if not self.connection.name:
                return ["This seat has no participant to respond as, so that does nothing."]
            case directives.Standing():
                self.responder.standing.append(query)
                return [f"From now on you {standing.describe(query)}."]
            case directives.StandingOff():
                self.responder.standing.clear()
                return ["No standing responses."]
            case directives.Select(instrument):
                if was_rejected(instrument):
                    raise Unavailable("That cannot be selected: its listing was rejected.")
                self.scope.selected, self._chosen = instrument, True
                return [f"Selected {reports.nbbo_text(board, instrument)}"]
            case directives.Save(auction, path):
                return [self._save(auction, path)]
            case directives.Results(path):
                return [self._results(path)]
            case directives.RunScenario(path):
                return [self._play(path)]
            case directives.Teaching():
                raise Unavailable("That belongs in a lesson. Take one with: boxterm learn FILE")
        assert isinstance(query, directives.LookUp)
        return lookups.answer(query, self.view)

    def _play(self, path: str) -> str:
        if self._stepped:
            raise Unavailable("'run' needs a running clock. With piped input, use --scenario FILE.")
        try:
            return self.podium.run(path)
        except (FileError, EngineError) as error:
            raise Unavailable(str(error)) from None

    def _save(self, auction: str | None, path: str | None) -> str:
        from boxterm.recordings.saving import save  # with the whole market: too slow for start-up
        from engine.recording import RecordingError

        if self.connection.recording is None:
            raise Unavailable("Only the instructor has the recording to save from.")
        self.connection.request(wire.WhoIsHere())  # what comes before a reply is on disk
        try:
            saved = save(self.connection.recording, auction, Path(path) if path else None)
        except (RecordingError, FileError) as error:
            raise Unavailable(str(error)) from None
        return f"Saved to {saved}. To repeat it: boxterm run {quote(str(saved))}"

    def _results(self, path: str | None) -> str:
        reply = self.connection.request(wire.WhoIsHere())
        if reply.rejection:
            raise Unavailable(reply.rejection.text)
        try:
            return f"The results are in {write_results(reply.room, path).absolute()}"
        except FileError as error:
            raise Unavailable(f"{error.path}: {error.cause}") from None

    def _watch_the_link(self) -> None:
        connection, engine = self.connection, self._engine
        if connection.dismissal:
            raise EngineError(connection.dismissal)
        cause = engine.last_words() if engine else None
        if engine and cause:
            if not engine.revive(connection.clock, connection.recording):
                raise EngineError(f"The engine stopped: {cause}")
            self.say("The engine was killed, and is starting again from its recording.")
            self._connected, self.reviving = False, True
        # Until its silence has lasted, a killed engine still counts as connected.
        self.reviving &= connection.snapshots == self._snapshots or bool(cause)
        if connection.connected != self._connected and not self.reviving:
            self._connected = connection.connected
            self.say("You are connected again." if self._connected else "You are disconnected.")
        if connection.snapshots != self._snapshots and connection.clock.time < self._time:
            self._go_back()
        self._snapshots, self._time = connection.snapshots, connection.clock.time

    def _go_back(self) -> None:
        """After a rewind or a crash. The ids of what came later will be given to other things."""
        view, scope = self.connection.view, self.scope
        for label, id in list(scope.order_labels.items()):
            parts = (view.order(id + part) for part in ("", ".bid", ".ask", ".buy"))
            if not (any(parts) or view.ticket(id) or was_rejected(id)):
                del scope.order_labels[label]
        for label, id in list(scope.instrument_labels.items()):
            if id not in view.board.instruments:
                del scope.instrument_labels[label]
        self.responder.forget()
        self._time = self.connection.clock.time
        self.stage.waits_until = None
        clock = self.connection.clock
        text = f"Back at {clock_text(clock.time, 3)}."
        if clock.paused and not self._stepped:
            text += " The clock is paused"
            text += ": resume or step plays on." if self.connection.instructor else "."
        self.say(text)
