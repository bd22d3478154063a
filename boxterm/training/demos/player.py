"""Plays demos to an audience that sees what no participant does."""

from collections import deque
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from math import inf
from time import monotonic

from boxterm.client.connection import Connection
from boxterm.language.directives import Vary, VaryOff, Wait, Why
from boxterm.plaintext import narration
from boxterm.scenarios.live import LiveExchange
from boxterm.scenarios.player import Player
from boxterm.training.demos.demo import Demo
from boxterm.training.exchanges import FreshExchanges
from boxterm.training.guide_text import giving_way, keycaps
from boxterm.training.prose import prose
from boxterm.workstation.drawing.guide import Card
from boxterm.workstation.drawing.spans import Span
from boxterm.workstation.modes.mode import AppControls
from boxterm.workstation.reference.picture import PicturePage
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.menu import Item, Menu
from engine.protocol.commands import Command
from engine.protocol.explanations import Explanation
from engine.protocol.wire import SetClock

SLOW_MOTION = 0.25
SECONDS_A_STEP = 0.8
WHAT_IF = (
    "What if? The arrows pick a row and change its price, and {vary-less} and {vary-more} its "
    "size. The demo waits. Press {close} to go on with it."
)


class DemoGuide:
    """The guide of a demo. `go` restarts it at a section, or with None leaves for the menu."""

    rows = 5
    desk: Desk
    _left: float  # seconds, until the next section

    def __init__(
        self,
        demo: Demo,
        exchange: LiveExchange,
        section: int,
        go: Callable[[int | None, bool], None],
    ) -> None:
        self.paused = False
        self._demo, self._exchange, self._go = demo, exchange, go
        self._player = Player(exchange)
        self._asked: deque[str] = deque()
        self._ticked_at = monotonic()
        self._explains: Why | None = None
        self._pointed_at: Explanation | None = None
        self._stepped_at = 0.0
        for number in demo.setup + [n for each in demo.sections[:section] for n in each.lines]:
            self._play(number, at_once=True)
        exchange.request(SetClock(speed=SLOW_MOTION))
        self._open(section)

    @property
    def _ended(self) -> bool:
        last = self._section + 1 == len(self._demo.sections)
        return last and not self._lines and not self._running

    @property
    def _is_being_varied(self) -> bool:
        stage = self.desk.panels.stage
        return isinstance(stage, PicturePage) and stage.picked is not None

    def perform(self, action: str) -> bool:
        if action in ("next-step", "previous-step"):
            self.paused, self._stepped_at = True, inf
        if self._is_being_varied and action not in ("again", "menu"):
            if action == "close":
                self.desk.session.variations.made = self._player.variations.made
            return False
        action = "left" if action == "rewind" else action
        if action not in ("pause", "step", "right", "left", "open", "again", "menu"):
            return False
        self._asked.append(action)
        return True

    def tick(self) -> None:
        now = monotonic()
        reading = self.desk.panels.sheet is not None or self._is_being_varied
        self._left -= 0 if self.paused or reading else now - self._ticked_at
        self._ticked_at = now
        if reading and not self._asked:
            return
        if isinstance(stage := self.desk.panels.stage, PicturePage) and stage.step is not None:
            self._left = max(self._left, 2 * SECONDS_A_STEP)
            if now - self._stepped_at > SECONDS_A_STEP:
                self._stepped_at = now
                stage.turn_step(1)
        action = self._asked.popleft() if self._asked else ""
        if action == "menu" or (action == "open" and self._ended):
            self._go(None, False)
        elif action in ("left", "again"):
            self._go(max(0, self._section - 1) if action == "left" else 0, action == "left")
        else:
            if action == "pause":
                self.paused = not self.paused
                self._exchange.request(SetClock(paused=self.paused))
            elif action:
                self.paused = self.paused or action != "open"
                self._finish_section()
            self._carry_on(hurried=action not in ("", "pause"))

    def _open(self, section: int) -> None:
        self._section, self._lines = section, deque(self._demo.sections[section].lines)
        self._left, self._running = self._demo.sections[section].seconds, False

    def _finish_section(self) -> None:
        self._exchange.hurry()
        while self._lines:
            self._play(self._lines.popleft(), at_once=True)

    def _carry_on(self, hurried: bool) -> None:
        was_running, self._running = self._running, not self._exchange.has_arrived()
        over = not self._running and not self._lines and (hurried or self._left <= 0)
        if over and not self._ended:
            self._open(self._section + 1)
        played = bool(self._lines) and not self._running
        while self._lines and not self._running:
            self._play(self._lines.popleft(), at_once=False)
        if played or hurried or was_running != self._running or self.desk.panels.tab == "fills":
            self._point(hurried)

    def _play(self, number: int, at_once: bool) -> None:
        statement = self._player.read(self._demo.scenario, number)
        assert statement
        if isinstance(statement.action, Wait) and not at_once:
            self._exchange.let_run(statement.action.duration)
            self._running = True
        else:
            self._player.perform(statement)
        if isinstance(statement.action, Why):
            self._explains = statement.action
        elif isinstance(statement.action, Vary | VaryOff):
            latest = self._player.variations.latest
            self._explains = Why(latest.told.id) if latest else self._explains
        elif isinstance(statement.action, Command):
            self._explains = Why() if self._exchange.view.board.auctions else None

    def _point(self, hurried: bool) -> None:
        """Shows the picture of an auction that runs or has just ended, or else the book."""
        desk, panels, view = self.desk, self.desk.panels, self._exchange.view
        desk.session.carry_on_from(self._player.scope, self._player.variations)
        if panels.tab == "fills":  # an audience has none
            panels.tab = "tape"
        if self._explains is None:
            panels.stage = None
            return
        stage = panels.stage = panels.stage or PicturePage(desk)
        assert isinstance(stage, PicturePage)
        found = narration.find_explanation(view, self._explains.subject)
        if view.board.auctions or found is None:
            return
        desk.explanation, is_new, self._pointed_at = found, found != self._pointed_at, found
        stage.step = None if hurried else stage.step
        if is_new and not (hurried or self.paused):
            stage.start_stepping(found)
            self._stepped_at = monotonic()

    def card(self) -> Card:
        demo, keymap = self._demo, self.desk.keymap
        state = "the end" if self._ended else "paused" if self.paused else "playing"
        note = [Span(f"{self._section + 1} of {len(demo.sections)}, ", "dim"), Span(state, "alert")]
        labels = {"pause": "play" if self.paused else "pause", "right": "step"}
        labels = {"open": "more demos"} if self._ended else labels
        keys = keycaps(
            self, self.desk, labels | {"left": "back", "again": "start over", "menu": "demos"}
        )
        text = WHAT_IF if self._is_being_varied else demo.sections[self._section].text
        keys = [] if self._is_being_varied else keys
        card = Card(
            [Span(demo.title, "bold")], note, [prose(text, keymap)], keys, "accent", self.rows
        )
        return giving_way(card, self.desk)


class DemoPlayer:
    """Starts at demo `first`, or else at the menu."""

    _app: AppControls

    def __init__(self, demos: list[Demo], first: int | None) -> None:
        self._demos, self._first = demos, first
        self._exchanges = FreshExchanges(recorded=True)

    def start(self, app: AppControls) -> None:
        self._app = app
        if self._first is None:
            self._show_menu(0)
        else:
            self._go(self._first, 0, paused=False)

    def last_words(self) -> str | None:
        return self._exchanges.last_words()

    def close(self) -> None:
        self._exchanges.close()

    def _show_menu(self, at: int) -> None:
        def choose(index: int) -> None:
            self._app.attempt(partial(self._go, index, 0, paused=False))

        items = [Item("", demo.title, demo.name) for demo in self._demos]
        self._app.show(Menu("Demos", "they play themselves", items, at % len(items), choose))
        self._exchanges.keep()

    def _go(self, index: int, section: int | None, paused: bool) -> None:
        if section is None:
            self._show_menu(index + 1)
            return
        with ExitStack() as opened:
            exchange = self._exchanges.renew(opened)
            guide = DemoGuide(self._demos[index], exchange, section, partial(self._go, index))
            guide.paused = paused
            audience = opened.enter_context(
                Connection(exchange.endpoint, exchange.key, reveal=True)
            )
            guide.desk = self._app.seat(audience, guide)
            self._exchanges.keep(opened)
