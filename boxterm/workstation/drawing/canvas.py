"""The one kind of widget: it shows lines, and repaints only those that changed."""

from collections.abc import Callable

from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from boxterm.workstation.drawing.spans import Line, fit
from boxterm.workstation.drawing.themes import style
from engine.protocol.explanations import Citation

Draw = Callable[[int, int], list[Line]]


class Canvas(Widget):
    ALLOW_SELECT = False

    class Cited(Message):
        """A citation was clicked."""

        def __init__(self, rule: Citation) -> None:
            super().__init__()
            self.rule = rule

    def __init__(self, id: str, draw: Draw, wheel: Callable[[int], None] | None = None) -> None:
        super().__init__(id=id)
        self._draw = draw
        self._wheel = wheel
        self._lines: list[Line] = []
        self._looks: list[list[tuple[str, str]]] = []
        self._strips: dict[int, Strip] = {}
        self._drawn_for = (Size(), "")

    def repaint(self) -> None:
        if self.display and (size := self.outer_size) and (rows := self._redraw()):
            self.refresh(*(Region(0, y, size.width, 1) for y in rows))

    def render_lines(self, crop: Region) -> list[Strip]:
        """A canvas has no border, padding or tint, so Textual's styling of each line is skipped."""
        if self._drawn_for != (self.outer_size, self._theme()):
            self._redraw()
        return [self.render_line(y).crop(crop.x, crop.right) for y in crop.line_range]

    def render_line(self, y: int) -> Strip:
        if y not in self._strips:
            (width, _), theme = self._drawn_for
            line = fit(self._lines[y] if y < len(self._lines) else [], width)
            segments = [Segment(span.text, style(theme, span.style)) for span in line]
            self._strips[y] = Strip(segments, width)
        return self._strips[y]

    def on_click(self, event: events.Click) -> None:
        x = event.x
        for span in self._lines[event.y] if event.y < len(self._lines) else []:
            x -= cell_len(span.text)
            if x < 0:
                if isinstance(span.click, Citation):
                    self.post_message(self.Cited(span.click))
                elif span.click:
                    span.click()
                return

    def on_mouse_scroll_down(self) -> None:
        if self._wheel:
            self._wheel(1)

    def on_mouse_scroll_up(self) -> None:
        if self._wheel:
            self._wheel(-1)

    def _theme(self) -> str:
        return self.app.theme.removeprefix("boxterm-")

    def _redraw(self) -> list[int]:
        """Returns the rows that now look different."""
        width, height = size = self.outer_size
        if self._drawn_for != (size, theme := self._theme()):
            self._drawn_for, self._looks, self._strips = (size, theme), [], {}
        self._lines = (self._draw(width, height) + [[]] * height)[:height]
        before, self._looks = self._looks, [[span[:2] for span in line] for line in self._lines]
        rows = [y for y in range(height) if y >= len(before) or before[y] != self._looks[y]]
        for y in rows:
            self._strips.pop(y, None)
        return rows
