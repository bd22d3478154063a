"""The book of the running auction or of the selection, over the NBBO and the away markets."""

from itertools import zip_longest

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, centre, fit, joined, restyled
from boxterm.workstation.page import Page
from boxterm.workstation.panels import gauge
from engine.protocol.events import BookChanged, Depth
from engine.protocol.instruments import Strategy
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Role, Side, Status

SIZE, PRICE, MARKS = 4, 6, 3
HALF = SIZE + PRICE + MARKS
ROOMY = 9


class BookPage(Page):
    id = "book"
    name = "Book"

    _scrolled = ""  # the instrument that `top` belongs to
    _below = 0

    def title(self) -> Line:
        shown = self.desk.in_view
        name = formatting.name_within(self.desk.board, shown.id, self.width - 6) if shown else ""
        if len(name) + 12 > self.width:  # the name matters more than the word
            return [Span(name, "accent")]
        return [Span(self.name, "bold"), Span(f"  {name}", "accent")]

    def foot(self) -> Line:
        book = self._book
        cramped_gauge = self._is_strategy and self.rows < ROOMY
        if book and cramped_gauge and (order := gauge.interest(self.desk)):
            return [Span(gauge.verdict(book, order), "alert")]
        if book and (customers := self._customers(book)):
            return joined([[Span("customers", "customer")], *customers], width=self.width - 7)
        legend = [("*", "own", "yours"), ("c", "customer", "customer")]
        if book and any(depth.derived for depth in book.bids + book.asks):
            derived = ("i", "alert", "implied") if self._is_strategy else ("L", "alert", "legging")
            legend.insert(0, derived)
        parts = [[Span(mark, style), Span(f" {word}", "dim")] for mark, style, word in legend]
        return joined(parts, width=self.width - 7)

    @property
    def _is_strategy(self) -> bool:
        return isinstance(self.desk.in_view, Strategy)

    @property
    def _book(self) -> BookChanged | None:
        shown = self.desk.in_view
        return self.desk.board.books[shown.id] if shown else None

    def lines(self, width: int) -> list[Line]:
        book = self._book
        if book is None:
            return []
        below = self._gauge(book, width) if self._is_strategy else self._markets(book, width)
        heading = (
            f"{'size':>{MARKS + SIZE}}{'bid':>{PRICE}}   {'ask':<{PRICE}}{'size':<{SIZE + MARKS}}"
        )
        room = max(1, self.rows - len(below))
        lines = [[Span(heading, "dim")]] if room > 2 else []
        levels = list(zip_longest(book.bids, book.asks))
        self.top = max(0, min(self.top, len(levels) - room + len(lines)))
        if self._scrolled != book.instrument:
            self._scrolled, self.top = book.instrument, 0
        if book.unpriced_bids or book.unpriced_asks:
            sizes = (str(each or "") for each in (book.unpriced_bids, book.unpriced_asks))
            lines.append([Span("{:>{w}} at market {:<{w}}".format(*sizes, w=HALF - 4), "alert")])
        for bid, ask in (levels[self.top :] + [(None, None)] * room)[: room - len(lines)]:
            lines.append(
                [*self._half(book, bid, BUY), Span(" │ ", "faint"), *self._half(book, ask, SELL)]
            )
        self._below = max(0, len(levels) - self.top - room + (room > 2))
        return [centre(line, width) for line in lines] + below

    def visible(self, width: int) -> tuple[list[Line], int]:
        """Only the depth scrolls."""
        return self.lines(width), self._below

    def _customers(self, book: BookChanged) -> list[Line]:
        """Those whom the running auction's order could meet, or else those mixed with others."""
        auction, levels = self.desk.responder.shown, list[Depth]()
        if auction and auction.instrument == book.instrument:
            levels = [each for each in book.depth(auction.side.opposite) if each.customer]
        elif self.desk.connection.role is Role.OFP and self.desk.panels.form:
            levels = [each for each in book.bids + book.asks if 0 < each.customer < each.quantity]
        return [[Span(str(Level(each.customer, each.price)), "bold")] for each in levels]

    def _markets(self, book: BookChanged, width: int) -> list[Line]:
        venues = [q for q in self.desk.board.away[book.instrument].values() if q.bid or q.ask]
        below = [self._national(book.national_bid, book.national_ask)]
        if book.opening:
            below.insert(0, [Span("would open ", "dim"), Span(str(book.opening), "alert bold")])
        if self.rows >= len(below) + len(venues) + 3:
            below += [self._away(q.venue, q.bid, q.ask) for q in venues]
        return [centre(line, width) for line in below]

    def _gauge(self, book: BookChanged, width: int) -> list[Line]:
        order = gauge.interest(self.desk)
        lines = gauge.lines(book, order, width)
        if order and self.rows >= ROOMY:
            words = f"{order.side}: {formatting.net_words(order.side, order.price)}"
            lines += [[Span(words, order.side)], [Span(gauge.verdict(book, order), "alert")]]
        return [restyled(fit(line, width), "on-band") for line in lines]

    def _half(self, book: BookChanged, depth: Depth | None, side: Side) -> Line:
        if depth is None:
            return [Span(" " * HALF)]
        own = any(
            (record.terms.instrument, record.terms.side, record.price, record.status)
            == (book.instrument, side, depth.price, Status.RESTING)
            for record in self.desk.blotter.orders.values()
        )
        marks = [
            Span("*" if own else " ", "own bold"),
            Span("c" if depth.customer else " ", "customer"),
            Span(("i" if self._is_strategy else "L") if depth.derived else " ", "alert"),
        ]
        size = str(depth.quantity) if depth.quantity < 10_000 else f"{depth.quantity // 1000}k"
        price, style = dollars(depth.price), "own bold" if own else ""
        if side is BUY:
            return [*marks, Span(f"{size:>{SIZE}}", style), Span(f"{price:>{PRICE}}", "buy")]
        return [Span(f"{price:<{PRICE}}", "sell"), Span(f"{size:<{SIZE}}", style), *marks[::-1]]

    def _national(self, bid: int | None, ask: int | None) -> Line:
        prices = f"{dollars(bid):>{PRICE}} / {dollars(ask):<{HALF}}"
        return [Span(f"{'NBBO':<{HALF - PRICE}}", "dim on-band"), Span(prices, "bold on-band")]

    def _away(self, venue: str, bid: Level | None, ask: Level | None) -> Line:
        prices = f"{dollars(bid.price if bid else None):>{PRICE}} / "
        prices += f"{dollars(ask.price if ask else None):<{PRICE}}"
        sizes = f"{bid.quantity if bid else '-'}×{ask.quantity if ask else '-'}"
        line = [*fit([Span(venue, "dim")], HALF - PRICE), Span(prices, "dim"), Span(sizes, "dim")]
        return fit(line, 2 * HALF + 3)
