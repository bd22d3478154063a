"""What the workstation and the drills share: frames, keys and signals."""

import asyncio
import signal
from contextlib import suppress

from textual import events
from textual.app import App

FRAME = 1 / 30


class BaseApp(App[str]):
    """Its result, if any, is an error for the terminal."""

    ENABLE_COMMAND_PALETTE = False

    def on_load(self) -> None:
        # Leaving in good order gives the terminal back as it was.
        for name in ("SIGTERM", "SIGHUP", "SIGINT"):
            with suppress(AttributeError, NotImplementedError, RuntimeError):
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), self.exit)

    async def on_event(self, event: events.Event) -> None:
        """Keys skip Textual's queues, so each is acted on, and timed, at once and in order."""
        if isinstance(event, events.Key):
            printable = event.is_printable and event.key != "space"
            self._press(event.character or "" if printable else event.key)
        elif isinstance(event, events.Paste):
            self._paste(event.text)
        else:
            await super().on_event(event)

    def _press(self, key: str) -> None:
        raise NotImplementedError

    def _paste(self, text: str) -> None:
        raise NotImplementedError
