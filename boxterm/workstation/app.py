"""The application: it takes the keys and the engine's messages, and asks for repaints."""

import asyncio
import signal
from contextlib import suppress

from textual import events
from textual.app import App

from boxterm.client.process import EngineError
from boxterm.client.textfiles import FileError
from boxterm.config.preferences import Preferences
from boxterm.workstation import actions, news
from boxterm.workstation.desk import Desk
from boxterm.workstation.keymap import Keymap
from boxterm.workstation.screen import TradingScreen
from boxterm.workstation.session import Session
from boxterm.workstation.themes import PALETTES, textual_theme
from boxterm.workstation.welcome import WelcomeScreen
from engine.protocol.terms import Role

FRAME = 1 / 30
FRAMES_PER_REPAINT = 5  # the countdown moves every frame, and the rest this much more rarely


class Workstation(App[str]):
    """Its result, if any, is an error for the terminal."""

    TITLE = "boxterm"
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self, session: Session, keymap: Keymap, role: Role | None, preferences: Preferences
    ) -> None:
        super().__init__()
        self.desk: Desk | None = None
        self._session, self._keys, self._role = session, keymap, role
        self._trading: TradingScreen | None = None
        self._frames = 0
        self._engine_reported = False
        for name in PALETTES:
            self.register_theme(textual_theme(name))
        self._preferences = preferences
        self.theme = f"boxterm-{preferences.theme}"

    def on_mount(self) -> None:
        # Leaving in good order gives the terminal back as it was.
        for name in ("SIGTERM", "SIGHUP", "SIGINT"):
            with suppress(AttributeError, NotImplementedError, RuntimeError):
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), self.exit)
        if self._role:
            self._take_seat(self._role)
        else:
            self.push_screen(WelcomeScreen(self._take_seat))

    def on_unmount(self) -> None:
        if self.desk:
            with suppress(NotImplementedError):
                asyncio.get_running_loop().remove_reader(self.desk.connection.fileno())

    def leave(self) -> None:
        self.exit()

    def ring(self) -> None:
        self.bell()

    def next_theme(self) -> str:
        names = list(PALETTES)
        name = names[(names.index(self.theme.removeprefix("boxterm-")) + 1) % len(names)]
        self.theme = f"boxterm-{name}"
        return name

    async def on_event(self, event: events.Event) -> None:
        """Keys skip Textual's queues, so each is acted on at once and in order."""
        if isinstance(event, events.Key):
            printable = event.is_printable and event.key != "space"
            self._press(event.character or "" if printable else event.key)
        elif isinstance(event, events.Paste):
            if self.desk and self.desk.typing:
                self.desk.typing.paste(event.text)
                self._repaint()
        else:
            await super().on_event(event)

    def _press(self, key: str) -> None:
        if self.desk:
            actions.press(self.desk, key)
            self._receive(repaint=True)
        elif isinstance(self.screen, WelcomeScreen):
            self.screen.press(key)

    def _take_seat(self, role: Role) -> None:
        try:
            connection = self._session.take_seat(role)
        except (EngineError, FileError) as error:
            self.exit(str(error), return_code=2)
            return
        self.desk = desk = Desk(connection, self._keys, self, self._preferences)
        self._session.share_labels(desk.scope)
        self._trading = TradingScreen(desk)
        news.catch_up(desk)
        self.push_screen(self._trading)
        self._trading.call_after_refresh(self._session.begin)
        with suppress(NotImplementedError):  # without it, the frames alone bring the news
            asyncio.get_running_loop().add_reader(connection.fileno(), self._receive)
        self.set_interval(FRAME, self._frame)

    def _receive(self, repaint: bool = False) -> None:
        assert self.desk
        if news.catch_up(self.desk) or repaint:
            self._repaint()

    def _frame(self) -> None:
        assert self.desk
        self._frames += 1
        if not (self.desk.connection.connected or self._engine_reported):
            self._report_engine(self.desk)
        self._receive(repaint=self._frames % FRAMES_PER_REPAINT == 0)
        if self.desk.running:
            self._repaint("strip")

    def _report_engine(self, desk: Desk) -> None:
        if cause := self._session.engine.last_words():
            self._engine_reported = True
            desk.complain(f"The engine stopped: {cause} To quit, press {desk.keymap.key('quit')}.")

    def _repaint(self, *only: str) -> None:
        if self._trading:
            self._trading.repaint(*only)
