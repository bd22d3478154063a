"""Which page is where, and which one the arrow keys move in."""

from typing import NamedTuple, Protocol

from boxterm.workstation.drawing.guide import Guide
from boxterm.workstation.drawing.spans import Line
from boxterm.workstation.state.history import History
from engine.protocol.instruments import Series

CHARTS = ("payoff", "price", "profit")
NARROWEST_WIDE = 110
NARROWEST_VAST = 150
SHORTEST_TALL = 28  # rows that the panels have
SHORTEST_TWO_ROWS = 16
BOOK, WIDEST_BOOK, TAPE, TABS = 33, 46, 42, 54  # columns
BOOK_ROWS, MOST_CHAIN_ROWS = 8, 14


class Placeable(Protocol):
    """A page, as the screen and the keys use it."""

    id: str
    name: str
    rows: int
    width: int
    is_a_picture: bool

    @property
    def is_still(self) -> bool: ...

    @property
    def offered(self) -> bool: ...

    def note(self) -> Line: ...

    def draw(self, width: int, height: int, title: Line | None = None) -> list[Line]: ...

    def move(self, rows: int, columns: int = 0) -> None: ...

    def wheel(self, rows: int) -> None: ...

    def open(self) -> None: ...


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    def cut_left(self, width: int) -> tuple["Box", "Box"]:
        return self._replace(width=width), self._replace(x=self.x + width, width=self.width - width)

    def cut_top(self, height: int) -> tuple["Box", "Box"]:
        rest = self._replace(y=self.y + height, height=self.height - height)
        return self._replace(height=height), rest


class Contents(NamedTuple):
    """What the market has to show. No broadcast changes it, so none moves the layout."""

    strikes: int = 0  # in the selected chain; none if only one series is listed
    has_stock: bool = False
    has_strategy: bool = False  # one is selected, or being built


class Layout:
    def __init__(self) -> None:
        self.pages: dict[str, Placeable] = {}
        self.has_a_strip = True  # a worked example has no auction to start or answer
        self.narrow = False  # the explanation has no panel of its own
        self.cramped = False  # a chain and its book leave no room for a second row of panels
        self.placed: tuple[str, ...] = ("chain", "book")  # the pages that are not tabs
        self.tab = "fills"
        self.focus = "chain"
        self.sheet: Placeable | None = None  # covers everything below the auction strip
        self.stage: Placeable | None = None  # the same in a demo or a lesson, and the strip too
        self.form: Placeable | None = None  # covers the explanation
        self.guide: Guide | None = None  # has a panel under the auction strip
        self.legs: dict[Series, int] = {}  # the ratios of the strategy being built
        self.history = History()

    @property
    def tabs(self) -> tuple[str, ...]:
        """Every other page that this seat has a use for."""
        placed = self.placed
        return tuple(
            id
            for id, page in self.pages.items()
            if id not in placed and (page.offered or id == self.focus)
        )

    @property
    def focused(self) -> Placeable:
        return self.sheet or self.stage or self.pages[self.focus]

    def show(self, page: str) -> None:
        self.sheet, self.focus = None, page
        if page not in self.placed:
            self.tab = page

    def go_home(self) -> None:
        self.show("chain" if "chain" in self.placed else "book")

    def cycle(self, by: int) -> None:
        shown = [id for id in ("why", "tape", *CHARTS) if id in self.placed]
        order = ["chain" if "chain" in self.placed else "book", *self.tabs, *shown]
        index = order.index(self.focus) if self.focus in order else 0
        self.show(order[(index + by) % len(order)])

    def turn_tab(self, by: int) -> None:
        tabs = self.tabs
        self.show(tabs[(tabs.index(self.tab) + by) % len(tabs)])

    def arrange(self, area: Box, contents: Contents) -> dict[str, Box]:
        """Where each panel goes. One with nothing to show gives its room to the others."""
        self.narrow = area.width < NARROWEST_WIDE
        self.cramped = area.height < SHORTEST_TWO_ROWS and contents.strikes > 0
        boxes = self._with_a_chain(area, contents) if contents.strikes else self._one_series(area)
        charts = CHARTS if contents.has_stock and boxes.keys() & CHARTS else ()
        placed = tuple(dict.fromkeys([*boxes, *charts]))
        if ("chain" in placed) != ("chain" in self.placed) and self.focus in ("chain", "book"):
            self.focus = "chain" if "chain" in placed else "book"
        self.placed = placed
        if self.focus in (tabs := self.tabs) or self.tab not in tabs:
            self.tab = self.focus if self.focus in tabs else tabs[0]
        if self.sheet or self.stage:
            return {"sheet": area}
        if self.form and area.height < SHORTEST_TWO_ROWS:
            return _book_and_form(area, boxes["book"])
        if self.cramped:  # the row that the user is working in
            row = ("chain", "book") if self.focus in ("chain", "book") else ("tabs", "why")
            boxes = {id: box._replace(y=area.y, height=area.height) for id, box in boxes.items()}
            boxes = {id: box for id, box in boxes.items() if id in row}
        if self.form and self.narrow:
            boxes["why"] = boxes.pop("tabs")
        return boxes

    def _one_series(self, area: Box) -> dict[str, Box]:
        if self.narrow and area.height < SHORTEST_TWO_ROWS:
            return dict(zip(("book", "tabs"), area.cut_left(BOOK), strict=True))
        left, why = (area, None) if self.narrow else area.cut_left(max(TABS, area.width * 4 // 9))
        book, tabs = left.cut_top(max(min(BOOK_ROWS, area.height // 2), area.height * 2 // 5))
        return {"book": book, "tabs": tabs} | ({"why": why} if why else {})

    def _with_a_chain(self, area: Box, contents: Contents) -> dict[str, Box]:
        tall = area.height >= SHORTEST_TALL and not self.narrow
        vast = area.width >= NARROWEST_VAST and contents.has_stock
        needed = max(BOOK_ROWS + 3 * contents.has_strategy, contents.strikes + 3)
        most = 12 if tall else max(BOOK_ROWS, min(MOST_CHAIN_ROWS, area.height // 2))
        upper, lower = area.cut_top(min(needed, most))
        boxes: dict[str, Box] = {}
        if vast:
            upper, boxes["tape"] = upper.cut_left(upper.width - TAPE)
        book = BOOK if self.narrow else min(WIDEST_BOOK, area.width * 34 // 100)
        boxes["chain"], boxes["book"] = upper.cut_left(upper.width - book)
        if tall and (contents.has_stock or contents.has_strategy):
            middle, lower = lower.cut_top(lower.height * 2 // 5)
            if not vast:
                middle, boxes["tape"] = middle.cut_left(middle.width - TAPE)
            charts = self._charts(contents, vast)
            for left, id in zip(range(len(charts), 0, -1), charts, strict=True):
                boxes[id], middle = middle.cut_left(middle.width // left)
        if self.narrow:
            return boxes | {"tabs": lower}
        boxes["tabs"], boxes["why"] = lower.cut_left(max(TABS, lower.width * 4 // 9))
        return boxes

    def _charts(self, contents: Contents, vast: bool) -> tuple[str, ...]:
        """Short of room for all three, a strategy's payoff takes the place of the others."""
        if vast:
            return CHARTS
        wants_payoff = contents.has_strategy and self.focus not in CHARTS
        is_payoff = self.focus == "payoff" or wants_payoff or not contents.has_stock
        return CHARTS[:1] if is_payoff else CHARTS[1:]


def _book_and_form(area: Box, book: Box) -> dict[str, Box]:
    """Side by side, since a form is filled in from the book's prices. The book keeps its side."""
    if book.x == area.x:
        return dict(zip(("book", "why"), area.cut_left(book.width), strict=True))
    return dict(zip(("why", "book"), area.cut_left(area.width - book.width), strict=True))
