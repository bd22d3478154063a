"""The trading screen: where the panels go, and when they are repainted."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import Screen

from boxterm.workstation.bars import footer, header, strip
from boxterm.workstation.drawing import guide
from boxterm.workstation.drawing.canvas import Canvas, Draw
from boxterm.workstation.drawing.spans import Line, width_of
from boxterm.workstation.page import Page
from boxterm.workstation.panels.auctions import AuctionsPage
from boxterm.workstation.panels.book import BookPage
from boxterm.workstation.panels.chain import ChainPage
from boxterm.workstation.panels.charts import PayoffPage, PricePage, ProfitPage
from boxterm.workstation.panels.fills import FillsPage
from boxterm.workstation.panels.flags import FlagsPage
from boxterm.workstation.panels.inbox import InboxPage
from boxterm.workstation.panels.orders import OrdersPage
from boxterm.workstation.panels.positions import PositionsPage
from boxterm.workstation.panels.room import RoomPage
from boxterm.workstation.panels.standing import StandingPage
from boxterm.workstation.panels.strategies import StrategiesPage
from boxterm.workstation.panels.tape import TapePage
from boxterm.workstation.reference.rulebook import open_rulebook
from boxterm.workstation.reference.why import WhyPage
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.state.layout import Placeable
from boxterm.workstation.widgets import tabs
from engine.protocol.instruments import Strategy

# A page that has no panel of its own is a tab, in this order, if it is `offered`.
PAGES: tuple[type[Page], ...] = (
    ChainPage,
    BookPage,
    WhyPage,
    InboxPage,
    FillsPage,
    StandingPage,
    OrdersPage,
    PositionsPage,
    AuctionsPage,
    FlagsPage,
    RoomPage,
    StrategiesPage,
    PayoffPage,
    TapePage,
    PricePage,
    ProfitPage,
)


class TradingScreen(Screen[None]):
    AUTO_FOCUS = None
    SCOPED_CSS = False
    DEFAULT_CSS = """
    TradingScreen { layers: base message; overflow: hidden; }
    #header { height: 1; }
    #strip { height: 5; }
    #guide { height: 8; }
    #panels, #sheet { height: 1fr; margin-bottom: 2; }
    #upper { height: 1fr; min-height: 8; max-height: 14; }
    #middle { height: 25%; }
    #lower { height: 1fr; }
    #chain, #payoff, #price, #profit { width: 1fr; }
    #book { width: 34%; max-width: 46; }
    #tape, #upper-tape { width: 42; }
    #tabs { width: 4fr; min-width: 54; }
    #why { width: 5fr; }
    .tall #upper { height: 12; }
    .tall #middle { height: 2fr; }
    .tall #lower { height: 3fr; }
    .guided #upper { max-height: 10; }
    .cramped #upper { min-height: 0; max-height: 100%; }
    .narrow #book { width: 33; }
    .narrow #tabs { min-width: 0; }
    #sheet, .narrow #why { display: none; }
    #footer { layer: message; dock: bottom; height: 2; }
    """

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        panels = desk.panels
        panels.pages = {page.id: page(desk) for page in PAGES}
        self._canvases: dict[str, Canvas] = {}
        self._message_lines = 1

    def compose(self) -> ComposeResult:
        desk, panels = self.desk, self.desk.panels
        yield self._add(Canvas("header", partial(header.draw, desk)))
        yield self._add(Canvas("strip", partial(strip.draw, desk)))
        if panels.guide:
            yield self._add(Canvas("guide", partial(guide.draw, panels.guide)))
        with Vertical(id="panels"):
            with Horizontal(id="upper"):
                for id in ("chain", "book"):
                    yield self._panel(id, partial(panels.pages.__getitem__, id))
                yield self._panel("upper-tape", lambda: panels.pages["tape"])
            with Horizontal(id="middle"):
                for id in ("payoff", "price", "profit", "tape"):
                    yield self._panel(id, partial(panels.pages.__getitem__, id))
            with Horizontal(id="lower"):
                yield self._above_the_message("tabs", self._draw_tabs, self._tab)
                yield self._panel("why", lambda: panels.form or panels.pages["why"])
        yield self._panel("sheet", lambda: panels.sheet or panels.pages["why"])
        yield self._add(Canvas("footer", lambda width, _: footer.lines(desk, width)))

    def on_mount(self) -> None:
        """Before the first paint, which would otherwise have the layout of another size."""
        self._fit()
        self._arrange()

    def on_resize(self) -> None:
        self._fit()
        self.repaint()

    def _fit(self) -> None:
        panels = self.desk.panels
        panels.resize(*self.app.size)
        self.set_class(panels.narrow, "narrow")
        self.set_class(panels.tall, "tall")
        self.set_class(panels.guide is not None, "guided")
        self.set_class(panels.cramped, "cramped")
        self.query_one("#middle").display = panels.tall

    def on_canvas_cited(self, message: Canvas.Cited) -> None:
        open_rulebook(self.desk, cited=[message.rule])
        self.repaint()

    def on_click(self) -> None:
        self.repaint()

    def repaint(self, *only: str) -> None:
        if not self.is_mounted:
            return
        if not only:
            desk = self.desk
            desk.panels.history.sample(desk.connection.now, desk.board, desk.blotter)
            self._arrange()
        for id in only or self._canvases:
            self._canvases[id].repaint()

    def _arrange(self) -> None:
        sheet, bottom = self._canvases["sheet"], self._canvases["footer"]
        covered = self.desk.panels.sheet is not None
        if sheet.display != covered:
            sheet.display = covered
            self.query_one("#panels").display = not covered
        for id, shown in self._shown().items():
            if self._canvases[id].display != shown:
                self._canvases[id].display = shown
        self._message_lines = len(footer.message(self.desk, self.app.size.width))
        if self._message_lines + 1 != bottom.size.height:
            bottom.styles.height = self._message_lines + 1
        if self.desk.panels.guide:
            self._make_room(self.desk.panels.guide)

    def _make_room(self, shown_guide: guide.Guide) -> None:
        """With room for one row of panels, it is the row that the user is working in."""
        panels, canvas = self.desk.panels, self._canvases["guide"]
        height = guide.height(shown_guide, self.app.size.width, self.app.size.height)
        if height != canvas.size.height:
            canvas.styles.height = height
        upper = panels.form is None and panels.focus in ("chain", "book")
        for id, shown in (("#upper", upper), ("#lower", not upper)):
            row = self.query_one(id)
            if row.display != (shown or not panels.cramped):
                row.display = not row.display

    def _shown(self) -> dict[str, bool]:
        """Short of room for all three charts, a strategy's payoff takes the place of the others."""
        panels = self.desk.panels
        strategy = bool(panels.legs) or isinstance(self.desk.selected, Strategy)
        payoff = panels.focus == "payoff" or (strategy and panels.focus not in ("price", "profit"))
        return {
            "payoff": panels.tall and (panels.vast or payoff),
            "price": panels.tall and (panels.vast or not payoff),
            "profit": panels.tall and (panels.vast or not payoff),
            "tape": panels.tall and not panels.vast,
            "upper-tape": panels.vast,
        }

    def _add(self, canvas: Canvas) -> Canvas:
        self._canvases[canvas.id or ""] = canvas
        return canvas

    def _panel(self, id: str, page: Callable[[], Placeable]) -> Canvas:
        return self._above_the_message(id, lambda width, height: page().draw(width, height), page)

    def _above_the_message(self, id: str, draw: Draw, page: Callable[[], Placeable]) -> Canvas:
        """Where a long message covers a panel, its bottom border rises and nothing else moves."""

        def draw_above(width: int, height: int) -> list[Line]:
            if self._message_lines > 1:
                top_of_message = self.app.size.height - 1 - self._message_lines
                height = min(height, max(3, top_of_message - canvas.region.y))
            return draw(width, height)

        def wheel(by: int) -> None:
            page().wheel(by)
            self.repaint()

        canvas = Canvas(id, draw_above, wheel)
        return self._add(canvas)

    def _tab(self) -> Placeable:
        panels = self.desk.panels
        return panels.form if panels.form and panels.narrow else panels.pages[panels.tab]

    def _draw_tabs(self, width: int, height: int) -> list[Line]:
        panels, page = self.desk.panels, self._tab()
        if page is panels.form:
            return page.draw(width, height)
        note = width_of(page.note())
        room = width - 6 - (note + 3 if 0 < note < width // 3 else 0)
        return page.draw(width, height, tabs.row(panels, room))
