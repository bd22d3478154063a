"""The drills' window."""

from functools import partial

from textual.app import ComposeResult

from boxterm.training.drills import page
from boxterm.training.drills.state import DrillState
from boxterm.workstation.drawing.canvas import Canvas, Cited
from boxterm.workstation.widgets.base_app import FRAME, BaseApp


class DrillApp(BaseApp):
    TITLE = "boxterm drill"

    def __init__(self, state: DrillState, theme: str) -> None:
        super().__init__(theme)
        self._state = state
        self._canvas = Canvas("drill", partial(page.draw, state, self.exit), self._wheel)

    def compose(self) -> ComposeResult:
        yield self._canvas

    def on_mount(self) -> None:
        self.set_interval(FRAME, self._frame)

    def _press(self, key: str) -> None:
        if key in ("ctrl+q", "ctrl+c"):
            self.exit()
        elif key == "ctrl+z":
            self.action_suspend_process()
        self._state.press(key)
        self._canvas.repaint()

    def _paste(self, text: str) -> None:
        if not self._state.verdict:
            self._state.editor.paste(text)
            self._canvas.repaint()

    def on_click(self) -> None:
        self._canvas.repaint()

    def on_cited(self, message: Cited) -> None:
        self._state.read([message.rule])
        self._canvas.repaint()

    def _wheel(self, rows: int) -> None:
        self._state.scroll(rows)
        self._canvas.repaint()

    def _frame(self) -> None:
        if self._state.tick():
            self._canvas.repaint()
