"""A widget that shows lines, repaints only those that changed, and holds the widgets in them."""

from collections.abc import Callable
from typing import cast

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from textual import events
from textual.geometry import Region, Size
from textual.message import Message
from textual.screen import Screen
from textual.selection import Selection
from textual.strip import Strip
from textual.widget import Widget

from boxterm.rulebook.glossary import Term, term_at
from boxterm.workstation.drawing.spans import Embedded, Line, fit, looks, text_of
from boxterm.workstation.drawing.themes import style
from engine.protocol.explanations import Citation

Draw = Callable[[int, int], list[Line]]

HIDDEN_KEPT = 16  # widgets, since a form comes back after a rejection or the rulebook


class Cited(Message):
    """A citation was clicked, or a word of the glossary."""

    def __init__(self, rule: Citation | Term) -> None:
        super().__init__()
        self.rule = rule


def click_at(widget: Widget, lines: list[Line], x: int, y: int) -> None:
    """The click that ends a drag only selects."""
    if not 0 <= y < len(lines) or widget.screen.get_selected_text():
        return
    line, column = lines[y], x
    for span in line:
        x -= cell_len(span.text)
        if x < 0:
            if isinstance(span.click, Citation):
                widget.post_message(Cited(span.click))
            elif callable(span.click):
                span.click()
            elif term := term_at(text_of(line), len(set_cell_size(text_of(line), column))):
                widget.post_message(Cited(term))
            return


def place(widget: Widget, region: Region) -> None:
    styles = widget.styles
    styles.position, styles.offset = "absolute", region.offset
    styles.width, styles.height = region.size
    widget.display = True


def paint_at_once(screen: Screen[None]) -> None:
    """Textual would first pass messages round, and then wait up to 17 ms for its next frame."""
    if not screen.is_mounted or not screen.is_active or screen._layout_required:
        return
    widgets = screen._compositor.visible_widgets
    if not any(each._layout_required for each in widgets):
        screen._compositor.update_widgets({each for each in widgets if each._repaint_regions})
        screen._compositor_refresh()


class Canvas(Widget):
    def __init__(self, id: str, draw: Draw, wheel: Callable[[int], None] | None = None) -> None:
        super().__init__(id=id)
        self._draw = draw
        self._wheel = wheel
        self._lines: list[Line] = []
        self._looks: list[list[tuple[str, str]]] = []
        self._strips: dict[int, Strip] = {}
        self._drawn_for = (Size(), "")
        self._held: dict[Widget, Region | None] = {}  # each with where it is, unless it is hidden

    @property
    def allow_select(self) -> bool:
        return True

    def repaint(self) -> None:
        if self.display and (size := self.outer_size):
            if rows := self._redraw():
                self.refresh(*(Region(0, y, size.width, 1) for y in rows))
            self._place_widgets()

    def render_lines(self, crop: Region) -> list[Strip]:
        """A canvas has no border, padding or tint, so Textual's styling of each line is skipped."""
        if self._drawn_for != (self.outer_size, self._theme()):
            self._redraw()
            self.call_later(self._place_widgets)
        strips = [self._strip(y) for y in crop.line_range]
        if selection := self.text_selection:
            strips = [self._marked(s, selection, y) for y, s in enumerate(strips, crop.y)]
        return [strip.crop(crop.x, crop.right) for strip in strips]

    def render_line(self, y: int) -> Strip:
        """Asked only for the character under the mouse, which Textual finds by these marks."""
        return self._strip(y).apply_offsets(0, y)

    def _strip(self, y: int) -> Strip:
        if y not in self._strips:
            (width, _), theme = self._drawn_for
            line = fit(self._lines[y] if y < len(self._lines) else [], width)
            segments = [Segment(span.text, style(theme, span.style)) for span in line]
            self._strips[y] = Strip(segments, width)
        return self._strips[y]

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        """Without the frame."""
        text = selection.extract("\n".join(text_of(line) + " " for line in self._lines))
        return "\n".join(line.strip("│┃ ") for line in text.splitlines()), "\n"

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            click_at(self, self._lines, event.x, event.y)

    def on_mouse_scroll_down(self) -> None:
        if self._wheel:
            self._wheel(1)

    def on_mouse_scroll_up(self) -> None:
        if self._wheel:
            self._wheel(-1)

    def _theme(self) -> str:
        return self.app.theme.removeprefix("boxterm-")

    def _marked(self, strip: Strip, selection: Selection, y: int) -> Strip:
        if (span := selection.get_span(y)) is None:
            return strip
        start = cell_len(strip.text[: span[0]])
        end = strip.cell_length if span[1] < 0 else cell_len(strip.text[: span[1]])
        chosen = Segment(strip.crop(start, end).text, style(self._theme(), "ink on-accent"))
        return Strip.join([strip.crop(0, start), Strip([chosen]), strip.crop(end)])

    def _redraw(self) -> list[int]:
        """Returns the rows that now look different."""
        width, height = size = self.outer_size
        if self._drawn_for != (size, theme := self._theme()):
            self._drawn_for, self._looks, self._strips = (size, theme), [], {}
        self._lines = (self._draw(width, height) + [[]] * height)[:height]
        before, self._looks = self._looks, looks(self._lines)
        rows = [y for y in range(height) if y >= len(before) or before[y] != self._looks[y]]
        for y in rows:
            self._strips.pop(y, None)
        return rows

    def _place_widgets(self) -> None:
        if not self.is_attached:
            return
        wanted = {
            cast(Widget, span.click.widget): (span.click, cell_len(text_of(line[:number])), y)
            for y, line in enumerate(self._lines)
            for number, span in enumerate(line)
            if not span.text and isinstance(span.click, Embedded)
        }
        for widget, (embedded, x, y) in wanted.items():
            if self._held.get(widget) != (region := Region(x, y, embedded.width, embedded.rows)):
                place(widget, region)
                if self._held.pop(widget, False) is False:
                    self.call_next(self._show, widget)
                self._held[widget] = region
            if widget.is_mounted:
                embedded.widget.follow(self._theme())
                if embedded.focused and not widget.has_focus_within:
                    self.screen.set_focus(widget, scroll_visible=False)
        hidden = [widget for widget in self._held if widget not in wanted]
        for widget in hidden:
            if self._held[widget]:
                self._held[widget], widget.display = None, False
        for widget in hidden[:-HIDDEN_KEPT]:
            if widget.is_mounted:
                del self._held[widget]
                widget.remove()

    async def _show(self, widget: Widget) -> None:
        if self.is_attached:  # the app may be closing
            await self.mount(widget)
            self._place_widgets()
