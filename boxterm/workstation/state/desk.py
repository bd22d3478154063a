"""The user's seat, and all that the screen shows of it. Nothing here knows Textual."""

from collections.abc import Callable
from math import inf
from time import monotonic
from typing import Protocol

from boxterm.client import one_key
from boxterm.client.connection import Connection, Disconnected
from boxterm.client.hands_off import HandsOff
from boxterm.client.link import Link, Seated
from boxterm.client.spotlight import Spotlight
from boxterm.config.keymap import Keymap
from boxterm.config.preferences import Preferences
from boxterm.language import history
from boxterm.language.directives import Standing, Statement
from boxterm.language.podium import Podium
from boxterm.language.scope import LiveScope
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.state.layout import Layout
from boxterm.workstation.state.quoting import Quoting
from engine.protocol.commands import Command, PipDirected, StartPip
from engine.protocol.events import AuctionStarted, Event
from engine.protocol.explanations import Explanation, Interest
from engine.protocol.instruments import Instrument, Series, Strategy
from engine.protocol.terms import Kind
from engine.protocol.wire import Body, Reply
from engine.view import OrderRecord

NOTICE_SECONDS = 12.0


class Unavailable(Exception):
    """An action cannot be done now. The message says why."""


class Typing(Protocol):
    """What takes the keys while the user types: the command bar, or a form."""

    def press(self, key: str) -> bool: ...

    def paste(self, text: str) -> None: ...


class Window(Protocol):
    """The little that an action needs from the terminal."""

    def leave(self) -> None: ...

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
        self.scope = LiveScope(connection.view, self.name)
        self.podium = Podium()
        self.snapshots = connection.snapshots  # of which the desk has taken note
        self.spotlight = Spotlight()
        self.panels = Layout()
        self.typing: Typing | None = None
        self.history = history.load()
        self.quoting = Quoting()
        self.hands_off = HandsOff()
        self.auto_matching: set[str] = set()  # the user's PIPs whose Primary moves by itself
        self.standing: list[Standing] = []
        self.missed: tuple[str, Interest] | None = None  # the last late response, by auction
        self.last_reply: Reply | None = None
        self.size: int | None = None  # of a response; None is the whole order
        self.explanation: Explanation | None = None
        self.explanation_kept_until = 0.0
        self.chosen_instrument = False
        self._notice: Line = []
        self._notice_at = 0.0
        self._awaited: dict[int, Callable[[Reply], None]] = {}

    @property
    def can_trade(self) -> bool:
        """An observer only watches, and so does anyone at a replay."""
        return self.connection.role is not None and isinstance(self.connection, Connection)

    @property
    def selected(self) -> Instrument | None:
        return self.board.instruments.get(self.scope.selected or "")

    @property
    def series(self) -> Series | None:
        """Where the chain is: the selected series, or the selected strategy's first leg."""
        selected = self.selected
        return selected.legs[0].series if isinstance(selected, Strategy) else selected

    def select(self, instrument: str) -> None:
        self.scope.selected, self.chosen_instrument = instrument, True

    def require_instrument(self) -> Instrument:
        if self.selected is None:
            raise Unavailable("No series is listed yet.")
        return self.selected

    @property
    def running(self) -> dict[str, AuctionStarted]:
        """All that the user could answer now: broadcasts, and orders directed to them."""
        return one_key.answerable(self.board, self.blotter)

    def turn_spotlight(self, by: int) -> None:
        """To the next running auction, or the previous."""
        running, shown = list(self.running.values()), self.spotlight.shown
        if shown not in running or len(running) < 2:
            raise Unavailable("No other auction is running.")
        self.spotlight.choose(running[(running.index(shown) + by) % len(running)])

    def primary(self, auction: AuctionStarted) -> OrderRecord | None:
        """The user's Primary Improvement Order in this auction."""
        if auction.mechanism.is_pip:
            for record in self.blotter.orders.values():
                if record.auction == auction.id and record.terms.kind is Kind.CONTRA:
                    return record
        return None

    def initiated(self, auction: AuctionStarted) -> bool:
        """Whether the order in this auction is the user's, or one that they took into a PIP."""
        return self.primary(auction) is not None or any(
            record.auction == auction.id and record.terms.side is auction.side
            for records in (self.blotter.orders, self.blotter.finished)
            for record in records.values()
        )

    # The message line

    @property
    def notice(self) -> Line:
        return self._notice if monotonic() - self._notice_at < NOTICE_SECONDS else []

    def say(self, notice: Line | str) -> None:
        self._notice = [Span(notice)] if isinstance(notice, str) else notice
        self._notice_at = monotonic()

    def complain(self, text: str, lasting: bool = False) -> None:
        self.say([Span("✗ ", "error bold"), *formatting.linked(text, "error")])
        self._notice_at += inf if lasting else 0

    # Talking to the engine

    def send(
        self,
        body: Body,
        label: str | None = None,
        then: Callable[[Reply], None] | None = None,
    ) -> None:
        """A rejection is shown in any case. `then` gets the reply either way."""

        def answered(reply: Reply) -> None:
            if isinstance(body, Command):
                self.scope.learn(Statement(body, label), reply)
            if reply.rejection:
                self.say([Span("✗ Rejected: ", "error bold"), *formatting.reason(reply.rejection)])
            elif isinstance(body, StartPip | PipDirected) and body.primary.auto_match:
                self.auto_matching.add(reply.subject or "")
            if then:
                then(reply)

        if not self.ask(body, answered):
            raise Unavailable("Not sent: the engine is disconnected.")

    def ask(self, body: Body, then: Callable[[Reply], None]) -> bool:
        """Sends without a word on screen. False if the engine is disconnected."""
        try:
            self._awaited[self.connection.send(body)] = then
        except Disconnected:
            return False
        return True

    def receive(self) -> tuple[list[Event], bool]:
        """The new events, and whether any reply came with them."""
        events = self.connection.poll()
        self.scope.view = self.view
        for event in events:
            self.hands_off.note(event)
        replies, self.connection.replies = self.connection.replies, {}
        for id, reply in replies.items():
            self._awaited.pop(id)(reply)
        return events, bool(replies)
