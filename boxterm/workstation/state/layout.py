"""Which page is where, and which one the arrow keys move in."""

from typing import Protocol

from boxterm.workstation.drawing.guide import Guide
from boxterm.workstation.drawing.spans import Line
from boxterm.workstation.state.history import History
from engine.protocol.instruments import Series

CHARTS = ("payoff", "price", "profit")
NARROWEST_WIDE = 110
NARROWEST_VAST = 150
SHORTEST_TALL = 36
SHORTEST_TWO_ROWS = 24


class Placeable(Protocol):
    """A page, as the screen and the keys use it."""

    id: str
    name: str
    rows: int
    width: int

    @property
    def offered(self) -> bool: ...

    def note(self) -> Line: ...

    def draw(self, width: int, height: int, title: Line | None = None) -> list[Line]: ...

    def move(self, rows: int, columns: int = 0) -> None: ...

    def wheel(self, rows: int) -> None: ...

    def open(self) -> None: ...


class Layout:
    def __init__(self) -> None:
        self.pages: dict[str, Placeable] = {}
        self.narrow = False  # the explanation has no panel of its own
        self.tall = True  # there is a row of charts
        self.vast = False  # the tape fits beside the chain
        self.tab = "fills"
        self.focus = "chain"
        self.sheet: Placeable | None = None  # covers everything below the auction strip
        self.form: Placeable | None = None  # covers the explanation
        self.guide: Guide | None = None  # has a panel under the auction strip
        self.cramped = False  # the guide leaves room for one row of panels
        self.legs: dict[Series, int] = {}  # the ratios of the strategy being built
        self.history = History()

    @property
    def placed(self) -> tuple[str, ...]:
        """The pages that have a panel of their own."""
        return (
            "chain",
            "book",
            *(CHARTS if self.tall else ()),
            *(["tape"] if self.tall or self.vast else ()),
            *(() if self.narrow else ["why"]),
        )

    @property
    def tabs(self) -> tuple[str, ...]:
        """Every other page that this seat has a use for."""
        placed = self.placed
        return tuple(id for id, page in self.pages.items() if id not in placed and page.offered)

    @property
    def focused(self) -> Placeable:
        return self.sheet or self.pages[self.focus]

    def resize(self, width: int, height: int) -> None:
        before = self.placed
        self.narrow, self.vast = width < NARROWEST_WIDE, width >= NARROWEST_VAST
        height -= self.guide.rows if self.guide else 0
        self.tall = height >= SHORTEST_TALL and not self.narrow
        self.cramped = self.guide is not None and height < SHORTEST_TWO_ROWS
        if self.placed != before:
            self.tab = self.focus if self.focus in self.tabs else self.tabs[0]

    def show(self, page: str) -> None:
        self.sheet, self.focus = None, page
        if page in self.tabs:
            self.tab = page

    def cycle(self, by: int) -> None:
        order = list(dict.fromkeys(["chain", *self.tabs, "why", "tape", *CHARTS]))
        index = order.index(self.focus) if self.focus in order else 0
        self.show(order[(index + by) % len(order)])
