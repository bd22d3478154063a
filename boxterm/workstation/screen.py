"""The trading screen: where the panels go, and when they are repainted."""

from collections.abc import Callable
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import Screen

from boxterm.workstation.canvas import Canvas
from boxterm.workstation.desk import Desk
from boxterm.workstation.pages import footer, header, strip
from boxterm.workstation.pages.auctions import AuctionsPage
from boxterm.workstation.pages.book import BookPage
from boxterm.workstation.pages.chain import ChainPage
from boxterm.workstation.pages.fills import FillsPage
from boxterm.workstation.pages.orders import OrdersPage
from boxterm.workstation.pages.page import Page
from boxterm.workstation.pages.positions import PositionsPage
from boxterm.workstation.pages.tape import TapePage
from boxterm.workstation.pages.why import WhyPage
from boxterm.workstation.text import Line, Span, joined

PAGES = (ChainPage, BookPage, TapePage, FillsPage, OrdersPage, PositionsPage, AuctionsPage, WhyPage)
NARROWEST_WIDE = 110


class TradingScreen(Screen[None]):
    AUTO_FOCUS = None
    SCOPED_CSS = False
    DEFAULT_CSS = """
    TradingScreen { layers: base news; overflow: hidden; }
    #header { height: 1; }
    #strip { height: 5; }
    #panels, #sheet { height: 1fr; margin-bottom: 2; }
    #upper { height: 2fr; min-height: 8; max-height: 18; }
    #lower { height: 3fr; }
    #chain { width: 1fr; }
    #book { width: 33; }
    #tape { width: 30%; max-width: 50; }
    #tabs { width: 2fr; }
    #why { width: 3fr; }
    #sheet, TradingScreen.narrow #tape, TradingScreen.narrow #why { display: none; }
    #footer { layer: news; dock: bottom; height: 2; }
    """

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        panels = desk.panels
        panels.pages = {page.id: page(desk) for page in PAGES}
        self._canvases: dict[str, Canvas] = {}

    def compose(self) -> ComposeResult:
        desk, panels = self.desk, self.desk.panels
        yield self._add(Canvas("header", partial(header.draw, desk)))
        yield self._add(Canvas("strip", partial(strip.draw, desk)))
        with Vertical(id="panels"):
            with Horizontal(id="upper"):
                for id in ("chain", "book", "tape"):
                    yield self._panel(id, partial(panels.pages.__getitem__, id))
            with Horizontal(id="lower"):
                yield self._add(Canvas("tabs", self._draw_tabs, self._wheel(self._tab)))
                yield self._panel("why", lambda: panels.form or panels.pages["why"])
        yield self._panel("sheet", lambda: panels.sheet or panels.pages["why"])
        yield self._add(Canvas("footer", lambda width, _: footer.lines(desk, width)))

    def on_resize(self, event: events.Resize) -> None:
        narrow = event.size.width < NARROWEST_WIDE
        self.desk.panels.set_narrow(narrow)
        self.set_class(narrow, "narrow")
        self.repaint()

    def on_click(self) -> None:
        self.repaint()

    def repaint(self, *only: str) -> None:
        if not self.is_mounted:
            return
        if not only:
            self._arrange()
        for id in only or self._canvases:
            self._canvases[id].repaint()

    def _arrange(self) -> None:
        sheet, bottom = self._canvases["sheet"], self._canvases["footer"]
        covered = self.desk.panels.sheet is not None
        if sheet.display != covered:
            sheet.display = covered
            self.query_one("#panels").display = not covered
        height = len(footer.lines(self.desk, self.size.width))
        if self.size.width and height != bottom.size.height:
            bottom.styles.height = height

    def _add(self, canvas: Canvas) -> Canvas:
        self._canvases[canvas.id or ""] = canvas
        return canvas

    def _panel(self, id: str, page: Callable[[], Page]) -> Canvas:
        draw = lambda width, height: page().draw(width, height)  # noqa: E731
        return self._add(Canvas(id, draw, self._wheel(page)))

    def _wheel(self, page: Callable[[], Page]) -> Callable[[int], None]:
        def turn(by: int) -> None:
            page().move(by)
            self.repaint()

        return turn

    def _tab(self) -> Page:
        panels = self.desk.panels
        return panels.form if panels.form and panels.narrow else panels.pages[panels.tab]

    def _draw_tabs(self, width: int, height: int) -> list[Line]:
        panels, page = self.desk.panels, self._tab()
        tabs = [
            [
                Span(
                    panels.pages[id].name,
                    "bold underline" if id == panels.tab else "dim",
                    partial(panels.show, id),
                )
            ]
            for id in panels.tabs
        ]
        return page.draw(width, height, None if page is panels.form else joined(tabs))
