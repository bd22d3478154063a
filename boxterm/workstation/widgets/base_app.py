"""What the workstation and the drills share: frames, keys, the clipboard and signals."""

import asyncio
import signal
from contextlib import suppress

from textual import events
from textual.app import App
from textual.css.query import NoMatches

from boxterm.workstation.drawing.themes import NO_COLOR, PALETTES, textual_theme

FRAME = 1 / 30


class BaseApp(App[str]):
    """Its result, if any, is an error for the terminal."""

    ENABLE_COMMAND_PALETTE = False
    CSS = """
    Screen { overflow: hidden; & > .screen--selection { background: $primary 40%; } }
    Choices, Reader {
        scrollbar-size-vertical: 1; scrollbar-color: $dim; scrollbar-background: $surface;
    }
    """

    def __init__(self, theme: str) -> None:
        super().__init__(ansi_color=NO_COLOR or None)
        for name in PALETTES:
            self.register_theme(textual_theme(name))
        self.theme = f"boxterm-{theme}"

    def on_load(self) -> None:
        # From Python 3.12, Textual would draw a screen before whoever put it up had finished.
        asyncio.get_running_loop().set_task_factory(None)
        # Leaving in good order gives the terminal back as it was.
        for name in ("SIGTERM", "SIGHUP", "SIGINT"):
            with suppress(AttributeError, NotImplementedError, RuntimeError):
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), self.exit)

    async def on_event(self, event: events.Event) -> None:
        """Keys skip Textual's queues, so each is acted on, and timed, at once and in order."""
        if isinstance(event, events.Key):
            printable = event.is_printable and event.key != "space"
            if event.key != "ctrl+c" or not self._copy():
                self._press(event.character or "" if printable else event.key)
        elif isinstance(event, events.Paste):
            self._paste(event.text)
        else:
            await super().on_event(event)

    def on_text_selected(self) -> None:
        """As in a terminal, to select with the mouse is to copy."""
        if text := self.screen.get_selected_text():
            self.copy_to_clipboard(text)
            self._copied()

    def _handle_exception(self, error: Exception) -> None:
        """A widget that appears as the app closes is given no children, and then looks for them."""
        if not (self._exit and isinstance(error, NoMatches)):
            super()._handle_exception(error)

    def _copy(self) -> bool:
        text = getattr(self.focused, "selected_text", "") or self.screen.get_selected_text()
        if text and text != self.clipboard:
            self.copy_to_clipboard(text)
            self._copied()
            return True
        return False

    def _copied(self) -> None:
        """A chance to say so."""

    def _press(self, key: str) -> None:
        raise NotImplementedError

    def _paste(self, text: str) -> None:
        raise NotImplementedError
