"""An order's net price against the cBBO, the cNBBO and the Extended cNBBO, on one scale."""

from contextlib import suppress
from typing import NamedTuple

from boxterm.language import values
from boxterm.language.errors import LanguageError
from boxterm.language.tokens import Token
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.forms.form import Form
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import BookChanged
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Side


class Interest(NamedTuple):
    label: str
    side: Side
    price: int


def interest(desk: Desk) -> Interest | None:
    """In the instrument in view: the open form's, the running auction's, or the user's order's."""
    id, form = shown.id if (shown := desk.in_view) else None, desk.panels.form
    if isinstance(form, Form):
        typed = form.typed
        with suppress(KeyError, ValueError, LanguageError):
            return Interest("form", Side(typed["side"]), values.price(Token(typed["price"], 1)))
    for auction in desk.responder.running.values():
        if auction.instrument == id:
            return Interest(auction.id, auction.side, auction.price)
    for record in reversed(desk.blotter.orders.values()):
        if record.terms.instrument == id and record.price is not None:
            return Interest("yours", record.terms.side, record.price)
    return None


def lines(book: BookChanged, order: Interest | None, width: int) -> list[Line]:
    bid, ask = book.net_bid, book.net_ask
    extended = "Extended" if width >= 36 else "Ext."
    bands = [
        ("cBBO", bid.cbbo if bid else None, ask.cbbo if ask else None, "accent"),
        ("cNBBO", book.national_bid, book.national_ask, "plain"),
        (extended, bid.extended if bid else None, ask.extended if ask else None, "alert"),
    ]
    margin = max(6, len(extended) + 1)
    track = max(2, width - margin - 12)
    prices = [price for band in bands for price in band[1:3] if price is not None]
    prices += [order.price] if order else []
    low, high = min(prices, default=0), max(prices, default=0)

    def place(price: int) -> int:
        return round((price - low) / max(1, high - low) * (track - 1))

    result = []
    for name, left, right, style in bands:
        start = 0 if left is None else place(left)
        end = track - 1 if right is None else place(right)
        stroke = "┄" if left is None or right is None else "━"
        cells = [stroke if min(start, end) <= x <= max(start, end) else " " for x in range(track)]
        cells[start] = cells[start] if left is None else "┣"
        cells[end] = cells[end] if right is None else "┫"
        drawn = [Span("".join(cells), style)]
        if order:
            at, text = place(order.price), drawn[0].text
            needle = Span("│" if text[at] == " " else "╋", f"{order.side} bold")
            drawn = [Span(text[:at], style), needle, Span(text[at + 1 :], style)]
        label = [Span(f"{name:<{margin}}", "dim"), Span(f"{dollars(left):>5} ", "buy")]
        result.append([*label, *drawn, Span(f" {dollars(right)}", "sell")])
    if order:
        text = f"{order.label:<{margin}}{dollars(order.price):>5} {' ' * place(order.price)}▲"
        result.append([Span(text, f"{order.side} bold")])
    return result


def verdict(book: BookChanged, order: Interest) -> str:
    """Where the price stands, in words."""
    side, buying = order.side, order.side is BUY
    near, far = (book.net_bid, book.net_ask) if buying else (book.net_ask, book.net_bid)

    def past(price: int | None) -> int:
        return -1 if price is None else side.sign * (order.price - price)

    if far and past(far.extended) > 0:
        return f"beyond the Extended {side.opposite.noun}"
    if far and past(far.cbbo) >= 0:
        return f"reaches the cBBO {side.opposite.noun}"
    if past(book.national(side.opposite)) >= 0:
        return f"reaches the cNBBO {side.opposite.noun}"
    if near and near.extended is not None and past(near.extended) < 0:
        return f"behind the Extended {side.noun}"
    if book.national(side) is not None and past(book.national(side)) < 0:
        return f"behind the cNBBO {side.noun}"
    return "no cNBBO" if None in (book.national_bid, book.national_ask) else "within the cNBBO"
