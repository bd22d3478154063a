"""Textual's OptionList, showing a page's rows. The page keeps the cursor."""

from collections.abc import Callable, Container

from textual.widgets import OptionList
from textual.widgets.option_list import Option

from boxterm.workstation.drawing.frame import SCROLLBAR
from boxterm.workstation.drawing.spans import Line, embed, fit, looks
from boxterm.workstation.drawing.themes import NO_COLOR, as_text


class Choices(OptionList, can_focus=False):
    DEFAULT_CSS = f"""
    Choices {{
        border: none; padding: 0; background: $background;
        text-wrap: nowrap; text-overflow: ellipsis;
        & > .option-list--option-highlighted {{
            background: $selection; text-style: {"reverse" if NO_COLOR else "bold"};
        }}
    }}
    """

    def __init__(self, clicked: Callable[[int], None]) -> None:
        super().__init__(markup=False)
        self._clicked = clicked
        self._rows: list[Line] = []
        self._headings: Container[int] = ()
        self._chosen: int | None = None
        self._shown: object = None

    def lines(
        self,
        draw: Callable[[int], list[Line]],
        chosen: int | None,
        width: int,
        height: int,
        headings: Container[int] = (),
    ) -> list[Line]:
        """`draw` makes the rows for a width, which leaves room for the scrollbar."""
        self._rows = [fit(row, width - SCROLLBAR) for row in draw(width - SCROLLBAR)]
        self._chosen, self._headings = chosen, headings
        return embed(self, self._rows, width, height)

    def follow(self, theme: str) -> None:
        if self._shown != (shown := (theme, looks(self._rows))):
            self._shown = shown
            self.set_options(
                Option(as_text(theme, [row]), disabled=number in self._headings)
                for number, row in enumerate(self._rows)
            )
        self.highlighted = self._chosen

    def on_resize(self) -> None:
        self.scroll_to_highlight()

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        self._clicked(message.option_index)
