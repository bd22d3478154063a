"""The book, orders and positions as plain lines, which read well aloud."""

from collections.abc import Iterator, Mapping

from boxterm.language import directives, symbols
from boxterm.plaintext.narration import event_lines, terms_text, ticket_text, title_text
from engine.protocol.events import BookChanged
from engine.protocol.instruments import Strategy
from engine.protocol.prices import dollars, limit_text, spread, two_sided
from engine.protocol.terms import TimeInForce
from engine.view import Blotter, Board, OrderRecord, SeatView, values
from engine.view.pricing import Greeks

AUCTIONS_LISTED = 10


def report_lines(report: directives.Report, view: SeatView) -> list[str]:
    """Of all whom the view can see."""
    if isinstance(report, directives.ShowBook):
        return list(_book(view.board, report.instrument))
    if isinstance(report, directives.ShowChain):
        return list(_chain(view.board, report.instrument))
    if isinstance(report, directives.ShowAuctions):
        return list(_auctions(view)) or ["There has been no auction yet."]
    if isinstance(report, directives.ShowOrders):
        return list(_orders(view.board, view.blotters)) or ["No open orders."]
    return list(_positions(view.board, view.blotters)) or ["No positions."]


def nbbo_text(board: Board, instrument: str) -> str:
    return f"{board.name(instrument)}, {national_text(board.books[instrument])}"


def national_text(book: BookChanged) -> str:
    return f"{'cNBBO' if book.net_bid else 'NBBO'} {spread(book.national_bid, book.national_ask)}"


def price_text(record: OrderRecord) -> str:
    """With how long the order lasts, unless that is the day."""
    terms = record.terms
    price = "opening" if terms.at_opening and record.price is None else limit_text(record.price)
    return price if terms.time_in_force is TimeInForce.DAY else f"{price} {terms.time_in_force}"


def money_text(cents: int) -> str:
    return f"{'-' if cents < 0 else ''}${abs(cents) / 100:,.2f}"


def greeks_words(greeks: Greeks) -> list[tuple[str, str]]:
    return [
        ("delta", f"{round(greeks.delta):+,}"),
        ("gamma", f"{round(greeks.gamma):+,}"),
        *(
            (name, f"{'-' if round(cents / 100) < 0 else '+'}${abs(round(cents / 100)):,}")
            for name, cents in (("vega", greeks.vega), ("theta", greeks.theta))
        ),
    ]


def _book(board: Board, instrument: str) -> Iterator[str]:
    if instrument not in board.books:
        yield "There is no such book: its listing was rejected."
        return
    book = board.books[instrument]
    yield nbbo_text(board, instrument)
    derived = "implied" if book.net_bid else "legging"
    for word, depth in (("offer", book.asks[::-1]), ("bid", book.bids)):
        for level in depth:
            parts = (level.customer, "customer"), (level.derived, derived)
            among = "".join(f", {size} {kind}" for size, kind in parts if size)
            yield f"  {word} {level.quantity} @ {dollars(level.price)}{among}"
    waiting = {"buy": book.unpriced_bids, "sell": book.unpriced_asks}
    yield from (f"  to {side} {size} at the market" for side, size in waiting.items() if size)
    if not (book.bids or book.asks or any(waiting.values())):
        yield "  BOX's book is empty."
    if book.opening:
        yield f"  would open {book.opening}"
    for venue, quote in board.away[instrument].items():
        yield f"  away {two_sided(quote.bid, quote.ask)} on {venue}"


def _chain(board: Board, instrument: str) -> Iterator[str]:
    chains = symbols.chains(board.instruments.values())
    name = next(name for name, chain in chains.items() if board.instruments[instrument] in chain)
    shown = chains.pop(name)
    stock = board.stocks.get(shown[0].root)
    expired = ", expired" if shown[0].expiry < board.today else ""
    yield name + expired + (f", with the stock at {dollars(stock.price)}" if stock else "")
    for series in shown:
        book, worth = board.books[series.id], values.valuation(board, series.id)
        said = series.name.removeprefix(f"{name} ")
        value = f", value {dollars(round(worth.value))}" if worth else ""
        yield f"  {said}, NBBO {spread(book.national_bid, book.national_ask)}{value}"
    for each in board.instruments.values():
        if isinstance(each, Strategy) and any(leg.series in shown for leg in each.legs):
            yield f"  {each.id}: {nbbo_text(board, each.id)}"
    if chains:
        yield f"Other chains: {', '.join(chains)}"


def _auctions(view: SeatView) -> Iterator[str]:
    board = view.board
    ended = [each.explanation for each in view.explained if each.public]
    for told in ended[-AUCTIONS_LISTED:]:
        yield f"{title_text(told)}: {terms_text(told, board)}. {told.allocation.outcome.text}"
    for live in board.auctions.values():
        yield from (f"{line}, running" for line in event_lines(live.broadcast, board))


def _orders(board: Board, blotters: Mapping[str, Blotter]) -> Iterator[str]:
    for owner, blotter in blotters.items():
        for record in blotter.orders.values():
            terms = record.terms
            filled = f", {record.filled} filled" if record.filled else ""
            yield (
                f"{owner} {record.id}: {terms.side} {record.open} {board.name(terms.instrument)}"
                f" @ {price_text(record)}, {record.status}{filled}"
            )
        for id, ticket in blotter.tickets.items():
            if ticket.order is None:
                yield f"{owner} {id}: ticket to {ticket_text(ticket.terms, board)}"


def _positions(board: Board, blotters: Mapping[str, Blotter]) -> Iterator[str]:
    for owner, blotter in blotters.items():
        for instrument, position in blotter.holdings.items():
            size, name = position.quantity, board.name(instrument)
            held = f"flat {name}"
            if size:
                open_profit = money_text(values.unrealised(board, instrument, position))
                held = (
                    f"{'long' if size > 0 else 'short'} {abs(size)} {name}"
                    f" @ {position.average / 100:.2f}, unrealised {open_profit}"
                )
            yield f"{owner}: {held}, realised {money_text(position.realised)}"
        for root in board.stocks:
            if (greeks := values.position_greeks(board, blotter, root)) and greeks != Greeks():
                yield f"{owner}: {root} {', '.join(map(' '.join, greeks_words(greeks)))}"
        if blotter.holdings:
            yield f"{owner}: total profit {money_text(values.profit(board, blotter))}"
