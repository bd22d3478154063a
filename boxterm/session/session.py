"""One seat's dealings with the exchange: what it sends, and how it keeps up with the market."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from time import monotonic
from typing import TYPE_CHECKING

from boxterm.classroom.gradebook import Gradebook
from boxterm.client.connection import Connection
from boxterm.client.link import Link, Seated
from boxterm.language.directives import Statement
from boxterm.language.printer import seat_line
from boxterm.language.scope import LiveScope
from boxterm.language.symbols import at_the_money
from boxterm.scenarios.background import BackgroundScenario
from boxterm.scenarios.undoing import UndoStack
from boxterm.session import answers, class_news
from boxterm.session.answers import FrontEnd, Unavailable, Unreachable
from boxterm.session.quoting import Quoting
from boxterm.session.requests import Requests
from boxterm.session.responder import Responder
from boxterm.session.visibility import Visibility
from boxterm.variations.variations import Variations
from engine.protocol import wire
from engine.protocol.commands import (
    AddParticipant,
    Command,
    ListSeries,
    ListStrategy,
    Note,
    TradingCommand,
)
from engine.protocol.events import Event, Filled, Listed
from engine.protocol.wire import Reply
from engine.view import SeatView

if TYPE_CHECKING:
    from boxterm.variations.variation import Original

IDLE = 0.02  # seconds
LONG_CHAIN = 200  # series, in which the crowd does not keep every quote up
WATCH_PERIOD = 0.5  # seconds between telling it where in such a chain the user is looking


class Session(Seated):
    """Nothing here waits for the engine: replies reach the front end from `catch_up`.

    With `piped`, time moves only when a line says so. With no `screen`, a response that names no
    auction is for the selected series, as in a file.
    """

    def __init__(
        self, connection: Link, front: FrontEnd, *, screen: bool = True, piped: bool = False
    ) -> None:
        self.connection, self.front, self.piped = connection, front, piped
        self.name = connection.name
        self.scope = LiveScope(connection.view, self.name or None)
        self.requests = Requests(connection)
        self.visibility = Visibility(self.name)
        self.responder = Responder(
            connection, (lambda: connection.now / 1000) if piped else monotonic
        )
        self.quoting = Quoting()
        self.scenario: BackgroundScenario | None = None
        self.scope.at_a_seat = True
        self.gradebook = Gradebook(connection.posts)
        self.variations = Variations()
        self.originals: dict[str, Original | None] = {}  # None while it is being read
        self.lines = UndoStack(self.scope, self.variations)
        self.no_going_back = ""  # why `undo` and `rewind` are refused, if they are
        self.travelling = False  # a rewind, undo or redo of the user's own is under way
        self._has_screen = screen
        self._watched: str | None = None
        self._next_watch = 0.0
        self._selected_by_hand = False
        self._snapshots, self._time = connection.snapshots, connection.clock.time
        self._follow_selection([])
        if piped:
            connection.view.keeps_everything = True
            self.submit(wire.SetClock(paused=True))

    @property
    def view(self) -> SeatView:
        """What the user is meant to know."""
        return self.visibility.share_of(self.connection.view)

    @property
    def can_trade(self) -> bool:
        """An observer only watches, and so does anyone at a replay."""
        return self.connection.role is not None and isinstance(self.connection, Connection)

    @property
    def revealed(self) -> bool:
        return self.connection.reveal and not self.visibility.hides

    @property
    def busy(self) -> bool:
        """Whether a line is still being carried out, so that the next could not build on it."""
        return self.requests.waiting or (self.requests.unanswered and self.connection.connected)

    def select(self, instrument: str) -> None:
        self.scope.selected, self._selected_by_hand = instrument, True

    def see_everything(self) -> None:
        """Lets an instructor's lines name anyone's order. The user is shown no more than before."""
        connection = self.connection
        if isinstance(connection, Connection) and connection.instructor and not connection.reveal:
            self.catch_up()
            if not connection.connected:
                raise Unreachable("Not sent: the engine is disconnected.")
            self.visibility.hides = True
            connection.request(wire.Reveal(on=True))
            self._snapshots, self.scope.view = connection.snapshots, connection.view

    def share_labels(self, script: LiveScope) -> None:
        """The user and the script can each use the other's labels."""
        self.see_everything()
        script.order_labels = self.scope.order_labels = (
            self.scope.order_labels | script.order_labels
        )
        script.instrument_labels = self.scope.instrument_labels = (
            self.scope.instrument_labels | script.instrument_labels
        )

    def carry_on_from(self, script: LiveScope, variations: Variations) -> None:
        """Takes over the labels, the selection and the variations of a played file."""
        self.share_labels(script)
        self.scope.rejected, self.scope.imagined = script.rejected, script.imagined
        self.variations.made = variations.made
        if script.selected:
            self.select(script.selected)

    def adopt(self, scenario: BackgroundScenario) -> None:
        """It is stopped with the session, or when the user runs another."""
        self.scenario = scenario
        self.share_labels(scenario.scope)

    def close(self) -> None:
        if self.scenario:
            self.scenario.stop()

    # Sending

    def submit(
        self,
        body: wire.Body,
        label: str | None = None,
        then: Callable[[Reply], None] | None = None,
        quiet: bool = False,
        by_hand: bool = True,
    ) -> None:
        """`then` gets the reply. Only a rejection is presented if `quiet`. Raises Unreachable."""

        def answered(reply: Reply) -> None:
            if isinstance(body, wire.Rewind):
                self.travelling = False
                if not reply.rejection:
                    self.lines.forget_from(reply.position)
            if isinstance(body, Command | wire.Control):
                (self.lines if by_hand else self.scope).learn(Statement(body, label), reply)
            if isinstance(body, Command):
                self.responder.note(body, reply)
            if reply.rejection:
                self.front.present(answers.Rejected(reply.rejection))
            elif (answer := self._accepted(body, reply)) and not quiet:
                self.front.present(answer)
            if then:
                then(reply)

        if isinstance(body, wire.Rewind) and self.no_going_back:
            raise Unavailable(self.no_going_back)
        if isinstance(body, wire.Reveal) and self.connection.reveal:
            answered(Reply(0, self.connection.now))  # the lines may still need to see everything
        else:
            self.requests.send(body, answered)
        self.travelling |= isinstance(body, wire.Rewind)
        if isinstance(body, TradingCommand) and body.by == self.name:
            self.quoting.give_way_to(body, self.blotter)

    def ask(self, body: wire.Body, then: Callable[[Reply], None]) -> None:
        """Sends without a word to the user, and not at all if the engine is disconnected."""
        with suppress(Unreachable):
            self.requests.send(body, then)

    def _accepted(self, body: wire.Body, reply: Reply) -> answers.Answer | None:
        match body:
            case wire.Reveal(on):
                self.visibility.hides = not on
                self.originals.clear()
                self.variations.made = {}
                state = "shown" if on else "hidden again"
                return answers.Notice(f"Everyone's responses are {state}.")
            case wire.SetCrowd(on):
                return answers.Notice(f"The crowd is {'on' if on else 'off'}.")
            case wire.RemoveSeat(name):
                return answers.Notice(
                    f"{name} is removed. Whoever joins under that name gets its positions."
                )
            case wire.Rewind(_, auction):
                return answers.WentBack(reply.time, auction)
            case ListSeries() | ListStrategy():
                self._selected_by_hand = True
            case AddParticipant(name) | TradingCommand(by=name):
                self.visibility.names.add(name)
        if not isinstance(body, Command) or isinstance(body, Note):  # a note is told as it arrives
            return None
        line = seat_line(body, self.name, self.scope)
        known = reply.subject in line.split() or reply.subject in self.board.instruments
        return answers.Accepted(line, None if known else reply.subject)

    # Receiving

    def catch_up(self, timeout: float = 0.0) -> bool:
        """True if a reply came. Raises Unavailable if a line that was under way has failed."""
        connection, scope = self.connection, self.scope
        events = connection.poll(timeout)
        scope.view = connection.view
        if afresh := connection.snapshots != self._snapshots:
            self._start_over()
        self._time = connection.clock.time
        for response in self.responder.follow(events):
            with suppress(Unavailable):
                self.submit(response, by_hand=False)
        answered = self.requests.hand_out_replies()
        for post in connection.posts[self.gradebook.read :]:
            self.gradebook.take(post)
            if news := list(
                class_news.lines(post, self.gradebook, self.name, connection.instructor)
            ):
                self.front.present(answers.ClassNews("\n".join(news), post))
        self._follow_selection(events)
        self._requote(events)
        shown = self.responder.current.shown
        answerable = self._has_screen and shown and shown.id in self.board.auctions
        scope.auction_on_screen = shown.id if shown and answerable else None
        self.front.take_in([each for each in events if self.visibility.shows(each)], afresh)
        self.requests.resume_waiting()
        return answered

    def finish(self) -> None:
        """For a front end that can wait: returns when the lines so far have been carried out."""
        while self.busy:
            self.catch_up(IDLE)
        if self.requests.unanswered:
            raise Unreachable(self.connection.dismissal or "The engine has stopped answering.")

    def _start_over(self) -> None:
        """The view has been replaced: by a rewind or a seek, or after a lost connection."""
        connection = self.connection
        self._snapshots, self._watched = connection.snapshots, None
        self.scope.forget_what_is_undone()
        self.responder.start_over()
        self.quoting.keep_listed(self.board)
        self.variations.keep_what_happened(connection.view)
        self.originals.clear()
        if connection.clock.time < self._time and isinstance(connection, Connection):
            self.requests.stop_waiting()
            if not self.travelling:  # the user's own is told with its reply
                self.lines.forget_from(0)
                self.front.present(answers.WentBack(connection.clock.time))

    def _follow_selection(self, events: list[Event]) -> None:
        if self.scope.selected not in self.board.instruments or (
            not self._selected_by_hand and any(isinstance(each, Listed) for each in events)
        ):
            self.scope.selected = at_the_money(self.board)
        is_due = self.piped or monotonic() >= self._next_watch
        if (
            is_due
            and self.scope.selected != self._watched
            and len(self.board.instruments) > LONG_CHAIN
        ):
            self._watched, self._next_watch = self.scope.selected, monotonic() + WATCH_PERIOD
            if self._watched and isinstance(self.connection, Connection):
                self.ask(wire.Watch(self._watched), lambda reply: None)

    def _requote(self, events: list[Event]) -> None:
        def quoted(series: str, reply: Reply) -> None:
            if reply.rejection and series in self.quoting.series:
                del self.quoting.series[series]
                lead = f"No longer quoting {self.board.name(series)}"
                self.front.present(answers.Rejected(reply.rejection, lead))

        for event in events:
            if isinstance(event, Filled) and event.owner == self.name:
                self.quoting.note_fill(event.instrument, event.time)
        for quote in self.quoting.due(self.name, self.board, self.connection.now):
            self.ask(quote, partial(quoted, quote.instrument))
