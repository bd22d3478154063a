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
        super().__init__(*self._named.values(), active=panels.tab)

    def line(self, width: int) -> Line:
        panels = self._panels
        names = " ".join(panels.pages[id].name for id in panels.tabs)
        if len(names) <= width:
            return embed(self, [[Span(names, "dim")]], len(names), 1)[0]
        back = Span("‹ ", "accent bold", lambda: panels.turn_tab(-1))
        on = Span(" ›", "accent bold", lambda: panels.turn_tab(1))
        return [back, *embed(self, [[]], width - 2 * MORE, 1)[0], on]

    def follow(self, theme: str) -> None:
        shown = self._panels.tabs
        for id, tab in self._named.items():
            if tab.display != (id in shown):
                tab.display = id in shown
                self.call_after_refresh(self._scroll_active_tab)
            if tab.label_text != (name := self._panels.pages[id].name):
                tab.label = Content(name)
                self.call_after_refresh(self._scroll_active_tab)
        self.active = self._panels.tab

    def on_click(self, event: events.Click) -> None:
        if isinstance(event.widget, Tab) and event.widget.id:
            self._panels.show(event.widget.id)

    def _highlight_active(self, animate: bool = True) -> None:
        """There is no underline to move."""

    def _scroll_active_tab(self) -> None:
        if self.active_tab:
            strip = self.query_one("#tabs-scroll")
            strip.scroll_to_widget(self.active_tab, animate=False, force=True)
