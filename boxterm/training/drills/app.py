"""The drills' window."""

import asyncio
import signal
from contextlib import suppress
from functools import partial

from textual import events
from textual.app import App, ComposeResult

from boxterm.training.drills import page
from boxterm.training.drills.state import DrillState
from boxterm.workstation.drawing.canvas import Canvas
from boxterm.workstation.drawing.themes import textual_theme

FRAME = 1 / 30


class DrillApp(App[None]):
    TITLE = "boxterm drill"
    ENABLE_COMMAND_PALETTE = False

    def __init__(self, state: DrillState, theme: str) -> None:
        super().__init__()
        self._state = state
        self._canvas = Canvas("drill", partial(page.draw, state, self.exit), self._wheel)
        self.register_theme(textual_theme(theme))
        self.theme = f"boxterm-{theme}"

    def compose(self) -> ComposeResult:
        yield self._canvas

    def on_mount(self) -> None:
        for name in ("SIGTERM", "SIGHUP", "SIGINT"):
            with suppress(AttributeError, NotImplementedError, RuntimeError):
                asyncio.get_running_loop().add_signal_handler(getattr(signal, name), self.exit)
        self.set_interval(FRAME, self._frame)

    async def on_event(self, event: events.Event) -> None:
        """Keys skip Textual's queues, so that a reaction is timed as it arrives."""
        if isinstance(event, events.Key):
            if event.key in ("ctrl+q", "ctrl+c"):
                self.exit()
            printable = event.is_printable and event.key != "space"
            self._state.press(event.character or "" if printable else event.key)
            self._canvas.repaint()
        elif isinstance(event, events.Paste):
            if not self._state.verdict:
                self._state.editor.insert(event.text)
                self._canvas.repaint()
        else:
            await super().on_event(event)

    def on_click(self) -> None:
        self._canvas.repaint()

    def on_canvas_cited(self, message: Canvas.Cited) -> None:
        self._state.read([message.rule])
        self._canvas.repaint()

    def _wheel(self, rows: int) -> None:
        self._state.scroll(rows)
        self._canvas.repaint()

    def _frame(self) -> None:
        if self._state.tick():
            self._canvas.repaint()
