"""Which page is where, and which one the arrow keys move in."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from boxterm.workstation.pages.page import Page

BLOTTER_TABS = ("fills", "orders", "positions", "auctions")


class Arrangement:
    def __init__(self) -> None:
        self.pages: dict[str, Page] = {}
        self.narrow = False
        self.tab = "fills"
        self.focus = "chain"
        self.sheet: Page | None = None  # covers everything below the auction strip
        self.form: Page | None = None  # covers the explanation

    @property
    def tabs(self) -> tuple[str, ...]:
        """On a narrow screen, the pages that have lost their own panel become tabs."""
        return ("why", *BLOTTER_TABS, "tape") if self.narrow else BLOTTER_TABS

    @property
    def focused(self) -> Page:
        return self.sheet or self.pages[self.focus]

    def set_narrow(self, narrow: bool) -> None:
        if narrow != self.narrow:
            self.narrow = narrow
            self.tab = self.focus if self.focus in self.tabs else self.tabs[0]

    def show(self, page: str) -> None:
        self.sheet, self.focus = None, page
        if page in self.tabs:
            self.tab = page

    def cycle(self, by: int) -> None:
        order = list(dict.fromkeys(["chain", *self.tabs, "why", "tape"]))
        self.show(order[(order.index(self.focus) + by) % len(order)])
