"""Textual's Input, given its keys directly.

Left to itself it takes them from a queue of its own, so that fast typing can land after the focus
has moved, and it would keep a response key for itself.
"""

from collections.abc import Callable
from typing import Any

from textual.actions import parse
from textual.binding import Binding
from textual.geometry import Offset
from textual.widgets import Input
from textual.widgets.input import Selection

from boxterm.workstation.drawing.spans import Line, Span, embed
from boxterm.workstation.drawing.themes import NO_COLOR
from engine.protocol.limits import MAX_LINE
from engine.protocol.names import printable

_ACTIONS = {each.key: each.action for each in Binding.make_bindings(Input.BINDINGS)} | {
    "alt+left": "cursor_left_word",
    "alt+right": "cursor_right_word",
    "alt+backspace": "delete_left_word",
    "ctrl+backspace": "delete_left_word",
}
_NOT_EDITING = ("submit", "copy")


class LineEditor(Input):
    DEFAULT_CSS = (
        """
    LineEditor, LineEditor:focus {
        border: none; padding: 0; height: 1; background-tint: transparent;
        &.field { text-style: bold; padding-left: 1; }
        &.field:focus { background: $selection; }
        &.bare { background: $background; }
        & > .input--placeholder, & > .input--suggestion { color: $dim; }
        & > .input--cursor { background: $foreground; color: $background; }
    }
    """
        + NO_COLOR
        * """
    LineEditor > .input--cursor, LineEditor > .input--selection { text-style: reverse; }
    """
    )

    def __init__(self, text: str = "", classes: str = "", placeholder: str = "") -> None:
        super().__init__(
            text,
            placeholder,
            max_length=MAX_LINE,
            select_on_focus=False,
            validate_on=(),
            classes=classes,
        )
        self.cursor_blink, self._suggested = False, ""
        self.clicked: Callable[[], None] = lambda: None
        self._initial_value = False  # or the cursor would jump to the end as it comes on screen
        self.set(text)

    def set(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    def suggest(self, line: str) -> None:
        """Shows the rest of that line in grey. The right arrow accepts it."""
        self._suggestion = self._suggested = line

    def paste(self, text: str) -> None:
        room = MAX_LINE - len(self.value) + len(self.selected_text)
        self.replace(printable(text.strip("\r\n"), " ")[:room], *self.selection)

    def press(self, key: str) -> bool:
        """False for a key that has nothing to do with editing."""
        if key == "space" or len(key) == 1:
            self.paste(" " if key == "space" else key)
            return True
        if _ACTIONS.get(key, "submit") in _NOT_EDITING:
            return False
        _, name, arguments = parse(_ACTIONS[key])
        getattr(self, f"action_{name}")(*arguments)
        return True

    def line(self, width: int, focused: bool = True) -> Line:
        style = "" if self.has_class("bare") else "on-band"
        text = f" {self.value}" if self.has_class("field") else self.value
        return embed(self, [[Span(text, style)]], width, 1, focused)[0]

    def follow(self, theme: str) -> None:
        """It holds its own text, but forgets a suggestion as it gets the focus."""
        self._suggestion = self._suggested
        self.on_resize()

    def on_resize(self) -> None:
        """Scrolls back, where the text has become shorter or the field wider."""
        hidden = max(0, super().content_width - self.size.width)
        if self.scroll_x > hidden or self.scroll_target_x > hidden:
            self.scroll_to(x=hidden, animate=False, force=True, immediate=True)

    def scroll_to_region(self, *args: Any, **options: Any) -> Offset:
        """Not before it has a width, or all the text would be scrolled out of view."""
        return super().scroll_to_region(*args, **options) if self.size.width else Offset()

    def on_mouse_down(self) -> None:
        self.clicked()

    @property
    def content_width(self) -> int:
        """In large steps, since the whole screen is laid out again whenever this changes."""
        return (super().content_width // 256 + 1) * 256

    def _watch_selection(self, selection: Selection) -> None:
        if self.is_attached:  # keys may come before it is on screen
            super()._watch_selection(selection)
