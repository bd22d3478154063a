"""Textual's Tabs, in the top border of the panel that they switch."""

from textual import events
from textual.content import Content
from textual.widgets import Tab, Tabs

from boxterm.workstation.drawing.spans import Line, Span, embed
from boxterm.workstation.state.layout import Layout

MORE = 2  # columns for each arrow, when the tabs do not all fit


class TabRow(Tabs, can_focus=False):
    DEFAULT_CSS = """
    TabRow {
        background: $background;
        & Underline { display: none; }
        & Tab { color: $dim; padding: 0 1 0 0; }
        & Tab.-active { color: $foreground; text-style: bold underline; }
    }
    """

    def __init__(self, panels: Layout) -> None:
        self._panels = panels
        self._named = {id: Tab(Content(page.name), id=id) for id, page in panels.pages.items()}
        self._first = 0  # of the tabs in view
        self._shown = panels.tabs
        super().__init__(*self._named.values(), active=panels.tab)

    def line(self, width: int) -> Line:
        panels, self._shown = self._panels, self._panels.tabs
        if len(self._names(self._shown)) <= width:
            return self._row()
        room = width - 2 * MORE
        self._shown = self._those_that_fit(room)
        back = Span("‹ ", "accent bold", lambda: panels.turn_tab(-1))
        on = Span(" ›", "accent bold", lambda: panels.turn_tab(1))
        spare = room - len(self._names(self._shown))  # filled, so that the arrow stays put
        return [back, *self._row(), Span(" ".ljust(spare, "─")[:spare], "faint"), on]

    def follow(self, theme: str) -> None:
        for id, tab in self._named.items():
            if tab.display != (id in self._shown):
                tab.display = id in self._shown
            if tab.label_text != (name := self._panels.pages[id].name):
                tab.label = Content(name)
        self.active = self._panels.tab

    def on_click(self, event: events.Click) -> None:
        if isinstance(event.widget, Tab) and event.widget.id:
            self._panels.show(event.widget.id)

    def _row(self) -> Line:
        names = self._names(self._shown)
        return embed(self, [[Span(names, "dim")]], len(names), 1)[0]

    def _names(self, tabs: tuple[str, ...]) -> str:
        return " ".join(self._panels.pages[id].name for id in tabs)

    def _those_that_fit(self, room: int) -> tuple[str, ...]:
        """Whole names only. The row moves no further than it must to show the active tab."""
        tabs = self._panels.tabs
        active = tabs.index(self._panels.tab) if self._panels.tab in tabs else 0

        def fits(start: int, end: int) -> bool:
            return len(self._names(tabs[start:end])) <= room

        first, end = min(self._first, active), active + 1
        while first < active and not fits(first, end):
            first += 1
        while end < len(tabs) and fits(first, end + 1):
            end += 1
        while first and fits(first - 1, end):
            first -= 1
        self._first = first
        return tabs[first:end]

    def _highlight_active(self, animate: bool = True) -> None:
        """There is no underline to move."""

    def _scroll_active_tab(self) -> None:
        """Scrolling would cut a name. The tabs that do not fit are hidden instead."""
