"""A sheet that is searched as you type: the palette, the log and the rulebook."""

from boxterm.workstation import widgets
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.page import Page
from boxterm.workstation.state.desk import Desk


class SearchPage(Page):
    """A sheet and not a dialog, so that the auction strip and its function keys stay live."""

    def __init__(self, desk: Desk, query: str = "", placeholder: str = "") -> None:
        super().__init__(desk)
        self._editor = widgets.LineEditor(query, "bare", placeholder)
        self._matches = widgets.Choices(self._click)
        self._index = 0  # of the chosen match

    @property
    def has_focus(self) -> bool:
        return True

    @property
    def keys(self) -> tuple[tuple[str, str], ...]:
        """For the footer."""
        raise NotImplementedError

    def close(self) -> None:
        self.desk.typing = self.desk.panels.sheet = None

    def press(self, key: str) -> bool:
        if self.desk.panels.sheet is not self:  # a function key or the message put another there
            self.desk.typing = None
            return False
        query = self._editor.value
        if self._press_own(key):
            pass
        elif key == "enter":
            self.open()
        elif key in ("escape", "ctrl+c"):
            self.close()
        elif key in ("up", "down"):
            self.move(1 if key == "down" else -1)
        elif self._editor.press(key):
            if self._editor.value != query:
                self._search()
        else:
            return False
        return True

    def paste(self, text: str) -> None:
        self._editor.paste(text)
        self._search()

    def _press_own(self, key: str) -> bool:
        """True for a key that this page has its own use for."""
        return False

    def _search(self) -> None:
        raise NotImplementedError

    def _click(self, index: int) -> None:
        raise NotImplementedError

    def _query_line(self, width: int) -> Line:
        return [Span("› ", "accent bold"), *self._editor.line(width)]
