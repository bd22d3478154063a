"""The trading screen: where the panels go, and when they are repainted."""

from functools import partial

from textual.app import ComposeResult
from textual.geometry import Region
from textual.screen import Screen

from boxterm.workstation.bars import footer, header, strip
from boxterm.workstation.drawing import guide
from boxterm.workstation.drawing.canvas import Canvas, Cited, paint_at_once, place
from boxterm.workstation.drawing.spans import Line, width_of
from boxterm.workstation.page import Page
from boxterm.workstation.panels.auctions import AuctionsPage
from boxterm.workstation.panels.book import BookPage
from boxterm.workstation.panels.chain import ChainPage
from boxterm.workstation.panels.charts import PayoffPage, PricePage, ProfitPage
from boxterm.workstation.panels.fills import FillsPage
from boxterm.workstation.panels.fix import FixPage
from boxterm.workstation.panels.flags import FlagsPage
from boxterm.workstation.panels.inbox import InboxPage
from boxterm.workstation.panels.orders import OrdersPage
from boxterm.workstation.panels.positions import PositionsPage
from boxterm.workstation.panels.room import LeaderboardPage, RoomPage
from boxterm.workstation.panels.standing import StandingPage
from boxterm.workstation.panels.strategies import StrategiesPage
from boxterm.workstation.panels.tape import TapePage
from boxterm.workstation.reference.rulebook import open_rulebook
from boxterm.workstation.reference.why import WhyPage
from boxterm.workstation.state.desk import Desk
from boxterm.workstation.state.layout import CHARTS, Box, Contents, Placeable
from boxterm.workstation.widgets.tabs import TabRow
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
    FixPage,
    FlagsPage,
    AuctionsPage,
    RoomPage,
    LeaderboardPage,
    StrategiesPage,
    PayoffPage,
    TapePage,
    PricePage,
    ProfitPage,
)


HEADER, STRIP, FOOTER = 1, 5, 2  # rows
PANELS = ("chain", "book", "tape", *CHARTS, "tabs", "why", "sheet")


class TradingScreen(Screen[None]):
    AUTO_FOCUS = ""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        panels = desk.panels
        panels.pages = {page.id: page(desk) for page in PAGES}
        self._tabs: TabRow | None = None
        self._boxes: dict[str, Box] = {}
        canvases = [
            Canvas("header", partial(header.draw, desk)),
            Canvas("strip", partial(strip.draw, desk)),
            *([Canvas("guide", partial(guide.draw, panels.guide))] if panels.guide else []),
            *map(self._panel, PANELS),
            Canvas("footer", lambda width, _: footer.lines(desk, width)),
        ]
        self._canvases = {each.id or "": each for each in canvases}

    def compose(self) -> ComposeResult:
        """Arranged before the first paint, which would otherwise show every panel at once."""
        for canvas in self._canvases.values():
            canvas.display = False
        self._arrange()
        yield from self._canvases.values()

    def on_resize(self) -> None:
        self.repaint()

    def on_cited(self, message: Cited) -> None:
        open_rulebook(self.desk, cited=[message.rule])
        self.repaint()

    def on_click(self) -> None:
        self.call_later(self.repaint)

    def repaint(self, *only: str) -> None:
        if not self.is_mounted:
            return
        if not only:
            desk = self.desk
            desk.panels.history.sample(desk.connection.now, desk.board, desk.blotter)
            self._arrange()
        for id in only or self._boxes:
            self._canvases[id].repaint()

    def repaint_at_once(self, *only: str) -> None:
        """By default, what the user may be looking at. The tape, say, can wait for a frame."""
        if not self.is_mounted:  # `compose` would take the panels to be in their places already
            return
        before = self._boxes
        self._arrange()
        if self._boxes != before:
            self.repaint()
            return
        page: object = self.desk.typing or self.desk.panels.focused
        focused = [id for id in PANELS if id in before and self._page(id) is page]
        wanted = only or ("strip", "guide", "book", "footer", *focused)
        self.repaint(*(id for id in before if id in wanted))
        paint_at_once(self)

    def _arrange(self) -> None:
        desk, (width, height) = self.desk, self.app.size
        boxes: dict[str, Box] = {}
        boxes["header"], area = Box(0, 0, width, height - FOOTER).cut_top(HEADER)
        boxes["strip"], area = area.cut_top(0 if self._can_spare_the_strip else STRIP)
        if desk.panels.guide:
            boxes["guide"], area = area.cut_top(guide.height(desk.panels.guide, width, height))
        boxes |= desk.panels.arrange(area, self._contents())
        # Where a long message covers a panel, its bottom border rises and nothing else moves.
        end = height - 1 - len(footer.message(desk, width))
        boxes = {id: box._replace(height=min(box.height, end - box.y)) for id, box in boxes.items()}
        boxes["footer"] = Box(0, end, width, height - end)
        boxes = {id: box for id, box in boxes.items() if min(box.width, box.height) > 0}
        for id, canvas in self._canvases.items() if boxes != self._boxes else ():
            if id not in boxes:
                canvas.display = False
            elif boxes[id] != self._boxes.get(id):
                place(canvas, Region(*boxes[id]))
        self._boxes = boxes

    @property
    def _can_spare_the_strip(self) -> bool:
        """A picture has its own countdown. Where nobody races, it takes the strip's room."""
        desk = self.desk
        nobody_races = desk.is_a_lab or not desk.session.can_trade
        in_the_room = desk.panels.sheet is desk.panels.pages["room"]
        is_asking = in_the_room and nobody_races and desk.session.gradebook.is_asking
        if is_asking or not desk.panels.has_a_strip:
            return True
        return desk.panels.stage is not None or (desk.enlarged and nobody_races)

    def _contents(self) -> Contents:
        desk, chain = self.desk, self.desk.panels.pages["chain"]
        assert isinstance(chain, ChainPage)
        strikes = chain.strikes if chain.offered else 0
        has_strategy = bool(desk.panels.legs) or isinstance(desk.selected, Strategy)
        return Contents(strikes, bool(desk.board.stocks), has_strategy)

    def _page(self, id: str) -> Placeable:
        panels = self.desk.panels
        if id == "tabs":
            return panels.pages[panels.tab]
        covering = {"sheet": panels.sheet or panels.stage, "why": panels.form}.get(id)
        return covering or panels.pages.get(id) or panels.pages["why"]

    def _panel(self, id: str) -> Canvas:
        def wheel(by: int) -> None:
            self._page(id).wheel(by)
            self.repaint()

        def draw(width: int, height: int) -> list[Line]:
            return self._page(id).draw(
                width, height, self._tab_row(width) if id == "tabs" else None
            )

        return Canvas(id, draw, wheel)

    def _tab_row(self, width: int) -> Line:
        self._tabs = self._tabs or TabRow(self.desk.panels)
        note = width_of(self._page("tabs").note())
        return self._tabs.line(width - 6 - (note + 3 if 0 < note < width // 3 else 0))
