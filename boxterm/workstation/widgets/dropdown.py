"""Textual's Select, showing a form's choice. The form takes the keys, and this the mouse."""

from collections.abc import Callable, Sequence

from rich.text import Text
from textual.widgets import Select
from textual.widgets._select import SelectOverlay

from boxterm.workstation.drawing.spans import Line, Span, embed
from boxterm.workstation.drawing.themes import NO_COLOR

AROUND = 4  # columns, for the padding and the arrow


class Dropdown(Select[str]):
    DEFAULT_CSS = (
        """
    Dropdown.-textual-compact {
        & > SelectCurrent { padding: 0 1; text-style: bold; }
        &:focus > SelectCurrent { background: $selection; background-tint: transparent; }
        & > SelectOverlay { border: none; padding: 0; }
    }
    """
        + NO_COLOR * "Dropdown:focus Static#label { text-style: reverse; }"
    )

    def __init__(self, choices: Sequence[str], picked: Callable[[str], None]) -> None:
        super().__init__([(Text(each), each) for each in choices], allow_blank=False, compact=True)
        self._choices, self._picked, self._wanted = choices, picked, choices[0]
        self._width = max(map(len, choices)) + AROUND

    def line(self, value: str, focused: bool) -> Line:
        self._wanted = value
        beneath = [Span(f" {value}".ljust(self._width), "bold on-band")]
        return embed(self, [beneath], self._width, 1, focused)[0]

    def follow(self, theme: str) -> None:
        if self.value != self._wanted:
            with self.prevent(Select.Changed):
                self.value, self.expanded = self._wanted, False

    def on_select_overlay_update_selection(self, message: SelectOverlay.UpdateSelection) -> None:
        self._wanted = self._choices[message.option_index]
        self._picked(self._wanted)

    def on_mouse_down(self) -> None:
        self._picked(self._wanted)
