"""All that the screen shows of the user's session. Nothing here knows Textual."""

from collections import deque
from collections.abc import Callable
from math import inf
from time import monotonic
from typing import Protocol

from boxterm.client.connection import Connection
from boxterm.client.link import Link, Seated
from boxterm.client.process import Gateway
from boxterm.config.keymap import Keymap
from boxterm.config.preferences import Preferences
from boxterm.files import history
from boxterm.session import answers
from boxterm.session.answers import Unavailable
from boxterm.session.session import Session
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.state.layout import Layout
from engine.protocol import posts
from engine.protocol.events import AuctionStarted, Event
from engine.protocol.explanations import Explanation
from engine.protocol.instruments import Instrument, Series, Strategy
from engine.protocol.terms import Role
from engine.protocol.times import clock_text
from engine.view import SeatView

NOTICE_SECONDS = 12.0


class Typing(Protocol):
    """What takes the keys while the user types: the command bar, or a form."""

    def press(self, key: str) -> bool: ...

    def paste(self, text: str) -> None: ...


class Window(Protocol):
    """The little that an action needs from the terminal."""

    def leave(self) -> None: ...

    def suspend_process(self) -> None: ...

    def ring(self) -> None: ...

    def next_theme(self) -> str: ...


class Desk(Seated):
    def __init__(
        self,
        connection: Link,
        keymap: Keymap,
        window: Window,
        preferences: Preferences | None = None,
    ) -> None:
        self.connection = connection
        self.keymap = keymap
        self.window = window
        self.preferences = preferences or Preferences()
        self.name = connection.name
        self.session = Session(connection, self)
        self.responder = self.session.responder
        self.runs_a_class = False  # as the instructor of a `boxterm serve`
        self.open_assignment: Callable[[], None] | None = None  # for a trainee in a class
        self.is_a_lab = False
        self.gateway: Gateway | None = None
        self.is_in_a_lesson = False  # so that no form fills in or foretells the answer
        self.varied: Explanation | None = None  # whose picture the screen has yet to open
        self.panels = Layout()
        self.typing: Typing | None = None
        self.history = history.load()
        self.pasted: deque[str] = deque()  # lines that wait for the one before them
        self.explanation: Explanation | None = None
        self.explanation_kept_until = 0.0
        self.arrived: list[Event] = []  # which the screen has yet to take note of
        self.replaced = False  # the same, of a view that was replaced whole
        self._selected_at: tuple[AuctionStarted | None, str | None] = None, None
        self._notice: Line = []
        self._notice_at = 0.0

    @property
    def view(self) -> SeatView:
        return self.session.view

    @property
    def selected(self) -> Instrument | None:
        return self.board.instruments.get(self.session.scope.selected or "")

    @property
    def series(self) -> Series | None:
        """Where the chain is: the selected series, or the selected strategy's first leg."""
        selected = self.selected
        return selected.legs[0].series if isinstance(selected, Strategy) else selected

    @property
    def in_view(self) -> Instrument | None:
        """Whose book is shown: the running auction's, until the user selects another."""
        auction, selected = self.responder.shown, self.session.scope.selected
        if auction and self.connection.role is not Role.OFP and self.panels.form is None:
            if self._selected_at[0] != auction:
                self._selected_at = auction, selected
            if self._selected_at[1] == selected:
                return self.board.instruments.get(auction.instrument)
            self._selected_at = auction, None
        return self.selected

    @property
    def enlarged(self) -> bool:
        page = self.panels.sheet or self.panels.stage
        return page is not None and page.is_a_picture

    def bound(self, key: str) -> str:
        return self.keymap.bound(key, self.enlarged and self.panels.focused.is_still)

    def require_instrument(self) -> Instrument:
        if self.selected is None:
            raise Unavailable("No series is listed yet.")
        return self.selected

    # The message line

    @property
    def notice(self) -> Line:
        return self._notice if monotonic() - self._notice_at < NOTICE_SECONDS else []

    def say(self, notice: Line | str, lasting: bool = False) -> None:
        self._notice = [Span(notice)] if isinstance(notice, str) else notice
        self._notice_at = inf if lasting else monotonic()

    def complain(self, text: str, lasting: bool = False) -> None:
        self.say([Span("✗ ", "error bold"), *formatting.linked(text, "error")], lasting)

    def announce(self, text: str) -> None:
        self.say([Span("» ", "accent bold"), Span(text)])

    # What the session asks of a front end

    def present(self, answer: answers.Answer) -> None:
        tick = Span("✓ ", "gain bold")
        match answer:
            case answers.Accepted(line, id):
                self.say([tick, Span(line), Span(f"  ({id})" if id else "", "dim")])
            case answers.Rejected(reason, lead):
                self.say([Span(f"✗ {lead}: ", "error bold"), *formatting.reason(reason)])
            case answers.Checked(str()):
                self.complain(str(answer))
            case answers.Checked() | answers.Saved():
                self.say([tick, Span(str(answer))])
            case answers.WentBack(time) if self._is_in_a_class:
                self.announce(f"The exchange has gone back to {clock_text(time)}.")
            case answers.Varied(told, comparison):
                self.varied = told
                self.say([Span("; ".join(comparison.changes), "accent")])
            case answers.Travelled() if self.is_a_lab:
                self.say(str(answer))
            case answers.WentBack() | answers.Travelled() if self.connection.clock.paused:
                self.say(f"{answer} Press {self.keymap.key('pause')} to play on.")
            case answers.ClassNews(text, post):
                self._tell_of_the_class(text, post.content)
            case answers.Shown():
                pass
            case _:
                self.say(str(answer))

    def take_in(self, events: list[Event], afresh: bool) -> None:
        self.arrived = events if afresh else self.arrived + events
        self.replaced |= afresh

    def _tell_of_the_class(self, text: str, content: posts.Content) -> None:
        panels = self.panels
        if isinstance(content, posts.RoundStarted | posts.RoundEnded | posts.Shown):
            self.announce(text.partition("\n")[0])
        if self.runs_a_class and isinstance(content, posts.Asked | posts.RoundEnded):
            panels.sheet = panels.pages["room"]
        elif isinstance(content, posts.RoundEnded) and self.typing is None:
            panels.sheet = panels.pages["leaderboard"]
        elif isinstance(content, posts.RoundStarted) and not self.runs_a_class:
            panels.sheet = None if panels.sheet is panels.pages["leaderboard"] else panels.sheet

    @property
    def _is_in_a_class(self) -> bool:
        return isinstance(self.connection, Connection) and not self.connection.instructor
