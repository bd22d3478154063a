"""The screen on which questions are asked, in drills, lessons and exams."""

from collections.abc import Callable
from functools import partial

from boxterm.training.drills import page
from boxterm.training.drills.sitting import Sitting
from boxterm.training.drills.state import DrillState
from boxterm.workstation.drawing.canvas import Canvas, Cited
from boxterm.workstation.modes.mode import AppControls, Mode
from boxterm.workstation.widgets.base_app import FRAME
from boxterm.workstation.widgets.menu import MenuScreen


class QuestionScreen(MenuScreen):
    """`over` is called when the questions end, or with False when the trainee leaves them."""

    def __init__(self, sitting: Sitting, over: Callable[[bool], object]) -> None:
        super().__init__()
        self._state = DrillState(sitting, over=over)
        draw = partial(page.draw, self._state, lambda: self.app.exit())
        self._canvas = Canvas("questions", draw, self._wheel)

    def on_mount(self) -> None:
        self.set_interval(FRAME, self._frame)

    def press(self, key: str) -> None:
        if key in ("ctrl+q", "ctrl+c"):
            self.app.exit()
        self._state.press(key)
        self._canvas.repaint()

    def paste(self, text: str) -> None:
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


class Questions(Mode):
    """A program that only asks questions."""

    def __init__(self, sitting: Sitting) -> None:
        self._sitting = sitting

    def start(self, app: AppControls) -> None:
        app.show(QuestionScreen(self._sitting, lambda _: app.leave()))

    def close(self) -> None:
        """It holds nothing."""
