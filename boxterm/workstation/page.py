"""What all pages have: a frame, scrolling, and for lists a cursor."""

from functools import cached_property, partial
from typing import Generic, TypeVar

from boxterm.session.answers import Unavailable
from boxterm.workstation import widgets
from boxterm.workstation.drawing.frame import PADDING, SCROLLBAR, Scroll, framed
from boxterm.workstation.drawing.spans import Line, Span, clickable, fit, key_hint, restyled, wrap
from boxterm.workstation.state.desk import Desk

T = TypeVar("T")


class Page:
    id = ""
    name = ""
    is_a_picture = False

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.top = 0  # the first line in view
        self.rows = 1  # how many lines were in view when it was last drawn
        self.width = 0  # and how wide it was, with its frame

    @property
    def offered(self) -> bool:
        """Whether this seat has a use for it, and so a tab."""
        return True

    @property
    def is_still(self) -> bool:
        """Whether it is a picture that can be stepped through and varied."""
        return False

    @property
    def has_focus(self) -> bool:
        return self.desk.panels.focused is self and self.desk.typing is None

    def title(self) -> Line:
        return [Span(self.name, "bold")]

    def note(self) -> Line:
        """Goes in the top border, on the right."""
        return []

    def foot(self) -> Line:
        """Goes in the bottom border, on the right."""
        return []

    def lines(self, width: int) -> list[Line]:
        raise NotImplementedError

    def move(self, rows: int, columns: int = 0) -> None:
        self.top = max(0, self.top + rows)

    def open(self) -> None:
        """What Enter does."""

    def wheel(self, rows: int) -> None:
        self.move(rows)

    def draw(self, width: int, height: int, title: Line | None = None) -> list[Line]:
        self.rows, self.width = max(1, height - 2), width
        lines, below = self.visible(max(1, width - PADDING))
        colour = "accent" if self.has_focus else "faint"
        edges = title or self.title(), self.note(), self.foot()
        return framed(lines, width, height, *edges, colour, Scroll(self.top, below, self.wheel))

    def visible(self, width: int) -> tuple[list[Line], int]:
        """The lines in view, and how many more lie below."""
        lines = self.lines(width)
        self.top = max(0, min(self.top, len(lines) - self.rows))
        return lines[self.top : self.top + self.rows], max(0, len(lines) - self.top - self.rows)

    def hint(self, action: str, label: str) -> Line:
        return key_hint(self.desk.keymap.key(action), label)


class TextPage(Page):
    """A text that does not change while it is open."""

    _written: tuple[int, list[Line]] = (0, [])

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._reader = widgets.Reader()

    def move(self, rows: int, columns: int = 0) -> None:
        self._reader.move(rows)

    def wheel(self, rows: int) -> None:
        """The text scrolls by itself."""

    def visible(self, width: int) -> tuple[list[Line], int]:
        if self._written[0] != width:
            self._written = width, self.lines(max(1, width - SCROLLBAR))
        return self._reader.lines(self._written[1], width, self.rows), 0


class ListPage(Page, Generic[T]):
    """Rows under a heading. The cursor keeps to its item, wherever new ones push that."""

    empty = ""
    changes_seldom = False  # so that it can be one of Textual's lists, which are slow to refill

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._chosen: object = None

    def items(self) -> list[T]:
        raise NotImplementedError

    def key(self, item: T) -> object:
        return item

    def heading(self, width: int) -> Line:
        return []

    def row(self, item: T, width: int) -> Line:
        raise NotImplementedError

    def total(self, width: int) -> Line:
        """Stays beneath the rows."""
        return []

    def current(self) -> T | None:
        items = self.items()
        return items[self._index(items)] if items else None

    def move(self, rows: int, columns: int = 0) -> None:
        if columns:
            self.desk.panels.cycle(columns)
        elif items := self.items():
            self._chosen = self.key(items[max(0, min(self._index(items) + rows, len(items) - 1))])

    def wheel(self, rows: int) -> None:
        """A list has a cursor only while it has the focus."""
        if self.desk.panels.focused is not self:
            self.desk.panels.show(self.id)
        self.move(rows)

    def visible(self, width: int) -> tuple[list[Line], int]:
        items = self.items()
        if not items:
            return wrap([Span(self.empty, "dim")], width), 0
        heading = self.heading(width)
        lines = [restyled(heading, "dim")] if heading else []
        total = self.total(width)
        room = max(1, self.rows - len(lines) - bool(total))
        index = self._index(items) if self.has_focus else 0
        if self.has_focus:
            self._chosen = self.key(items[index])
        elif self.desk.panels.focused is not self:  # an open form does not lose the place
            self._chosen = None
        if self.changes_seldom:
            return self._choices.lines(
                self._rows, index if self.has_focus else None, width, room
            ), 0
        self.top = max(min(self.top, index), index - room + 1)
        for number, item in enumerate(items[self.top : self.top + room], self.top):
            row = self.row(item, width)
            if self.has_focus and number == index:
                row = restyled(fit(row, width), "on-selection bold")
            lines.append(clickable(row, partial(self._click, item)))
        return [*lines, total] if total else lines, max(0, len(items) - self.top - room)

    @cached_property
    def _choices(self) -> "widgets.Choices":
        return widgets.Choices(lambda index: self._click(self.items()[index]))

    def _rows(self, width: int) -> list[Line]:
        return [self.row(item, width) for item in self.items()]

    def _index(self, items: list[T]) -> int:
        if self._chosen is None:
            return 0
        return next((n for n, item in enumerate(items) if self.key(item) == self._chosen), 0)

    def _click(self, item: T) -> None:
        again = self.has_focus and self._chosen == self.key(item)
        self.desk.panels.show(self.id)
        self._chosen = self.key(item)
        if again:
            try:
                self.open()
            except Unavailable as error:
                self.desk.complain(str(error))
