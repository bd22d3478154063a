"""The selected instrument's book, with the away markets and the NBBO beneath."""

from itertools import zip_longest

from boxterm.workstation.pages.page import Page
from boxterm.workstation.text import Line, Span, centre, fit
from engine.protocol.events import Depth
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Side, Status

SIZE, PRICE, MARKS = 5, 6, 2
HALF = SIZE + PRICE + MARKS


class BookPage(Page):
    id = "book"
    name = "Book"

    def title(self) -> Line:
        selected = self.desk.selected
        return [Span(self.name, "bold"), Span(f"  {selected.name}" if selected else "", "accent")]

    def foot(self) -> Line:
        return [
            Span("*", "own"),
            Span(" yours  ", "dim"),
            Span("c", "customer"),
            Span(" customer", "dim"),
        ]

    def lines(self, width: int) -> list[Line]:
        id = self.desk.scope.selected
        if id not in self.desk.board.books or id is None:
            return []
        book, venues = self.desk.board.books[id], self.desk.board.away[id]
        below = [self._national(book.national_bid, book.national_ask)]
        if book.opening:
            below.insert(0, [Span("would open ", "dim"), Span(str(book.opening), "alert bold")])
        if self.rows >= len(below) + len(venues) + 3:
            below += [self._away(q.venue, q.bid, q.ask) for q in venues.values()]
        heading = (
            f"{'size':>{MARKS + SIZE}}{'bid':>{PRICE}}   {'ask':<{PRICE}}{'size':<{SIZE + MARKS}}"
        )
        room = self.rows - len(below) - 1
        lines = [[Span(heading, "dim")]]
        for bid, ask in list(zip_longest(book.bids, book.asks))[:room]:
            lines.append([*self._half(bid, BUY), Span(" │ ", "faint"), *self._half(ask, SELL)])
        empty = [Span(" " * HALF), Span(" │ ", "faint"), Span(" " * HALF)]
        lines += [empty] * (room + 1 - len(lines))
        return [centre(line, width) for line in lines + below]

    def _half(self, depth: Depth | None, side: Side) -> Line:
        if depth is None:
            return [Span(" " * HALF)]
        own = any(
            (record.terms.instrument, record.terms.side, record.price, record.status)
            == (self.desk.scope.selected, side, depth.price, Status.RESTING)
            for record in self.desk.blotter.orders.values()
        )
        marks = [
            Span("*" if own else " ", "own bold"),
            Span("c" if depth.customer else " ", "customer"),
        ]
        price, style = dollars(depth.price), "own bold" if own else ""
        if side is BUY:
            return [
                *marks,
                Span(f"{depth.quantity:>{SIZE}}", style),
                Span(f"{price:>{PRICE}}", "buy"),
            ]
        return [
            Span(f"{price:<{PRICE}}", "sell"),
            Span(f"{depth.quantity:<{SIZE}}", style),
            *marks[::-1],
        ]

    def _national(self, bid: int | None, ask: int | None) -> Line:
        prices = f"{dollars(bid):>{PRICE}} / {dollars(ask):<{HALF}}"
        return [Span(f"{'NBBO':<{HALF - PRICE}}", "dim on-band"), Span(prices, "bold on-band")]

    def _away(self, venue: str, bid: Level | None, ask: Level | None) -> Line:
        prices = f"{dollars(bid.price if bid else None):>{PRICE}} / "
        prices += f"{dollars(ask.price if ask else None):<{PRICE}}"
        sizes = f"{bid.quantity if bid else '-'}×{ask.quantity if ask else '-'}"
        line = [*fit([Span(venue, "dim")], HALF - PRICE), Span(prices, "dim"), Span(sizes, "dim")]
        return fit(line, 2 * HALF + 3)
