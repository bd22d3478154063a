"""A session in plain lines. Nothing here knows the terminal."""

from collections.abc import Callable
from shlex import quote

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError, EngineProcess
from boxterm.config import preferences
from boxterm.language import directives
from boxterm.session import answers, keys, log
from boxterm.session.lines import run_line
from boxterm.session.one_key import CENTS_BETTER
from boxterm.session.session import Session
from boxterm.shell.event_lines import EventLines
from engine.protocol.events import Event
from engine.protocol.explanations import Explanation

KEYS = (*CENTS_BETTER, "0")
SIZE_KEYS = {"-": keys.size_down, "+": keys.size_up, "=": keys.size_up}
SHELL_HELP = (
    "In the shell",
    "  1, 2, 3 on an empty line, or F5, F6, F7: respond at the price, 1 or 2 cents better",
    "  0 on an empty line, or F8: pull the response",
    "  - and + on an empty line: respond for less, or for more",
    "  Tab completes; Up and ctrl+r search the history; quit or ctrl+d leaves",
)


class Console:
    """`engine` is the process to revive if it is killed, where it is this program's own."""

    explanation: Explanation | None = None
    enlarged = False

    def __init__(
        self,
        connection: Connection,
        say: Callable[[str], None],
        engine: EngineProcess | None = None,
        piped: bool = False,
    ) -> None:
        self.connection, self.say, self._engine = connection, say, engine
        self.session = Session(connection, self, screen=not piped, piped=piped)
        self.session.visibility.hides = connection.reveal
        self.checked: Callable[[answers.Checked], None] = lambda answer: say(str(answer))
        self.reviving = False
        self._connected = True
        self._event_lines = EventLines(self.session)
        self._sizes = preferences.load().sizes

    def run(self, line: str) -> None:
        """Raises LanguageError or Unavailable, with nothing done."""
        key = line.strip()
        if key in SIZE_KEYS:
            SIZE_KEYS[key](self.session, self._sizes)
        elif key in KEYS and self.session.name and not self.session.responder.current.shown:
            self.say("There is no auction to answer yet.")  # which does not end a piped run
        elif key in CENTS_BETTER:
            keys.respond(self.session, CENTS_BETTER[key])
        elif key in KEYS:
            keys.pull(self.session)
        elif query := run_line(self.session, line):
            extra = SHELL_HELP if query == directives.Help() else ()
            for told in (*log.answer(self.session, query), *extra):
                self.say(told)

    def present(self, answer: answers.Answer) -> None:
        paused = self.connection.clock.paused and not self.session.piped
        if isinstance(answer, answers.Checked):
            self.checked(answer)
        elif isinstance(answer, answers.Saved):
            self.say(f"{answer}. To repeat it: boxterm run {quote(answer.path)}")
        elif isinstance(answer, answers.WentBack | answers.Travelled) and paused:
            how = ": resume or step plays on" if self.connection.instructor else ""
            self.say(f"{answer} The clock is paused{how}.")
        else:
            for line in str(answer).split("\n"):
                self.say(line)

    def take_in(self, events: list[Event], afresh: bool) -> None:
        """Raises EngineError once the engine has gone for good."""
        self._watch_the_engine(afresh)
        for event in events:
            for line in self._event_lines.of(event):
                self.say(line)

    def _watch_the_engine(self, afresh: bool) -> None:
        connection, engine = self.connection, self._engine
        if connection.dismissal:
            raise EngineError(connection.dismissal)
        if engine and (cause := engine.last_words()):
            if not engine.revive(connection.clock, connection.recording):
                raise EngineError(f"The engine stopped: {cause}")
            self.say("The engine was killed, and is starting again from its recording.")
            self._connected, self.reviving = False, True
        elif afresh:  # until its silence has lasted, a killed engine still counts as connected
            self.reviving = False
        if connection.connected != self._connected and not self.reviving:
            self._connected = connection.connected
            self.say("You are connected again." if self._connected else "You are disconnected.")
