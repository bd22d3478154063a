"""A long text in Textual's scrolling container, where it can be selected and copied."""

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from boxterm.workstation.drawing.canvas import click_at
from boxterm.workstation.drawing.spans import Line, embed
from boxterm.workstation.drawing.themes import as_text


class Reader(VerticalScroll, can_focus=False):
    DEFAULT_CSS = "Reader { background: $background; & > Static { text-wrap: nowrap; } }"

    def __init__(self) -> None:
        super().__init__()
        self._text = Static(markup=False)
        self._lines: list[Line] = []
        self._shown: tuple[list[Line] | None, str] = None, ""
        self._wanted: int | None = 0  # the top line, until the text has been laid out

    def compose(self) -> ComposeResult:
        yield self._text

    def lines(self, lines: list[Line], width: int, height: int, top: int = 0) -> list[Line]:
        """The lines must leave room for the scrollbar. A new list opens at `top`."""
        if lines is not self._lines:
            self._lines, self._wanted = lines, top
        return embed(self, lines, width, height)

    def move(self, rows: int) -> None:
        if self._wanted is None:
            self.scroll_to(y=self.scroll_target_y + rows, animate=False, immediate=True)
        else:
            self._wanted += rows

    def follow(self, theme: str) -> None:
        if self._shown[0] is not self._lines or self._shown[1] != theme:
            self._shown = self._lines, theme
            self._text.update(as_text(theme, self._lines))
            self.call_after_refresh(self._go_to_the_wanted_line)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self._text:
            click_at(self, self._lines, *(event.screen_offset - self._text.region.offset))

    def _go_to_the_wanted_line(self) -> None:
        if self._wanted is not None:
            self.scroll_to(y=self._wanted, animate=False, immediate=True)
            self._wanted = None
