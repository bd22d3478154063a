"""The application: it takes the keys and the engine's messages, and asks for repaints."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from textual.screen import Screen

from boxterm.client.link import Link
from boxterm.config.keymap import Keymap
from boxterm.config.preferences import Preferences
from boxterm.errors import ExplainedError
from boxterm.workstation import actions, updates
from boxterm.workstation.command_bar import CommandBar
from boxterm.workstation.drawing.guide import Guide
from boxterm.workstation.drawing.themes import PALETTES
from boxterm.workstation.modes.mode import Mode
from boxterm.workstation.screen import TradingScreen
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.widgets.base_app import FRAME, BaseApp
from boxterm.workstation.widgets.menu import MenuScreen

FRAMES_PER_REPAINT = 5  # the countdown moves every frame, and the rest this much more rarely


class Workstation(BaseApp):
    TITLE = "boxterm"

    def __init__(self, mode: Mode, keymap: Keymap, preferences: Preferences) -> None:
        super().__init__(preferences.theme)
        self.desk: Desk | None = None
        self._mode, self._keys = mode, keymap
        self._menu: MenuScreen | None = None
        self._trading: TradingScreen | None = None
        self._frames = 0  # since every panel was repainted
        self._each_frame: Callable[[], None] = lambda: None
        self._engine_reported = False
        self._preferences = preferences

    def on_mount(self) -> None:
        self.set_interval(FRAME, self._frame)
        self.hand_over(self._mode)

    def on_unmount(self) -> None:
        self._leave_seat()

    def hand_over(self, mode: Mode) -> None:
        self._mode = mode
        self.attempt(lambda: mode.start(self))

    def attempt(self, work: Callable[[], None]) -> None:
        try:
            work()
        except ExplainedError as error:
            self._leave_seat()
            self.exit(str(error), return_code=2)

    def seat(
        self,
        connection: Link,
        guide: Guide | None = None,
        then: Callable[[], None] | None = None,
    ) -> Desk:
        self._leave_seat()
        self.desk = desk = Desk(connection, self._keys, self, self._preferences)
        desk.panels.guide = guide
        self._trading = TradingScreen(desk)
        updates.catch_up(desk)
        if (notes := desk.board.notes) and notes[0].time == 0 and guide is None:
            desk.announce(notes[0].text)  # it was said before there was a seat to hear it
        self._put_up(self._trading)
        if then:
            self._trading.call_after_refresh(then)
        with suppress(NotImplementedError):  # without it, the frames alone bring the events
            asyncio.get_running_loop().add_reader(connection.fileno(), self._receive)
        return desk

    def show(self, menu: MenuScreen) -> None:
        self._leave_seat()
        self._menu = menu
        self._put_up(menu)

    def _put_up(self, screen: Screen[None]) -> None:
        if len(self.screen_stack) > 1:
            self.switch_screen(screen)
        else:
            self.push_screen(screen)

    def _leave_seat(self) -> None:
        if self.desk:
            with suppress(NotImplementedError):
                asyncio.get_running_loop().remove_reader(self.desk.connection.fileno())
        self.desk = self._trading = self._menu = None
        self._engine_reported = False

    def each_frame(self, work: Callable[[], None]) -> None:
        self._each_frame = work

    def leave(self) -> None:
        self.exit()

    def suspend_process(self) -> None:
        self.action_suspend_process()

    def ring(self) -> None:
        self.bell()

    def next_theme(self) -> str:
        names = list(PALETTES)
        name = names[(names.index(self.theme.removeprefix("boxterm-")) + 1) % len(names)]
        self.theme = f"boxterm-{name}"
        return name

    def _paste(self, text: str) -> None:
        if desk := self.desk:
            desk.typing = desk.typing or CommandBar(desk)
            desk.typing.paste(text)
            self._receive(urgent=True)
        elif self._menu:
            self._menu.paste(text)

    def _copied(self) -> None:
        if self.desk:
            self.desk.say("Copied. If nothing pastes, hold shift as you drag, and copy as usual.")
            self._repaint()

    def _press(self, key: str) -> None:
        if self.screen.selections:
            self.screen.clear_selection()
        if desk := self.desk:
            guide, bound, typing = desk.panels.guide, desk.bound(key), desk.typing
            if desk.typing or desk.panels.sheet or not (guide and guide.perform(bound)):
                actions.press(desk, key)
            is_an_edit = isinstance(typing, CommandBar) and desk.typing is typing and key != "enter"
            if is_an_edit and self._trading and not self._exit:
                self._trading.repaint_at_once("footer")
            self._receive(urgent=not is_an_edit)
        elif key == "ctrl+z":
            self.suspend_process()
        elif self._menu:
            self._menu.press(key)

    def _receive(self, urgent: bool = False) -> None:
        def receive() -> None:
            if self.desk and (updates.catch_up(self.desk) or urgent):
                self._frames = FRAMES_PER_REPAINT  # the other panels follow in the next frame
                if self._trading and not self._exit:
                    self._trading.repaint_at_once()

        self.attempt(receive)

    def _frame(self) -> None:
        self.attempt(self._each_frame)
        if self.desk and self.desk.panels.guide:
            self.attempt(self.desk.panels.guide.tick)
        if not self.desk:
            return
        self._frames += 1
        if not (self.desk.connection.connected or self._engine_reported):
            self._report_engine(self.desk)
        self._receive()
        if self.desk and (self._frames >= FRAMES_PER_REPAINT or self.desk.session.requests.waiting):
            self._frames = 0
            self._repaint()
        elif self.desk and self.desk.responder.running:
            self._repaint("strip", *["sheet"] * self.desk.enlarged)

    def _report_engine(self, desk: Desk) -> None:
        cause = self._mode.last_words()
        if why := desk.connection.dismissal or (cause and f"The engine stopped: {cause}"):
            self._engine_reported = True
            desk.complain(f"{why} To quit, press {desk.keymap.key('quit')}.", lasting=True)

    def _repaint(self, *only: str) -> None:
        if self._trading and not self._exit:
            self._trading.repaint(*only)
