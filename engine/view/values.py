"""What an option is worth: by the model where the stock is known, else the market's middle."""

from functools import lru_cache

from engine.protocol.instruments import Series
from engine.protocol.prices import SHARES_PER_CONTRACT
from engine.view import pricing
from engine.view.blotter import Blotter, Position
from engine.view.board import Board, GivenQuote
from engine.view.pricing import Greeks, Valuation


def volatility(board: Board, series: Series) -> float:
    """Its own if it was given a quote, and otherwise the stock's."""
    return _fit(board, series.id, series)[0]


def valuation(board: Board, instrument: str) -> Valuation | None:
    terms = board.instruments[instrument]
    stock = board.stocks.get(terms.root)
    if stock is None:
        return None
    if isinstance(terms, Series):
        own, left_over = _fit(board, instrument, terms)
        model = pricing.black_scholes(terms, stock.price, own, board.today)
        return Valuation(max(0.0, model.value + left_over), model.delta) if left_over else model
    legs = [(leg.ratio, each) for leg in terms.legs if (each := valuation(board, leg.series.id))]
    return Valuation(
        sum(ratio * each.value for ratio, each in legs),
        sum(ratio * each.delta for ratio, each in legs),
    )


def value(board: Board, instrument: str) -> float | None:
    if modelled := valuation(board, instrument):
        return modelled.value
    book = board.books[instrument]
    if book.national_bid is not None and book.national_ask is not None:
        return (book.national_bid + book.national_ask) / 2
    return board.last_prices.get(instrument)


def unrealised(board: Board, held: str, position: Position) -> int:
    """In cents, of a series or of a root's shares. With no value, it is held at its cost."""
    mark = board.stocks[held].price if position.is_stock else value(board, held)
    return 0 if mark is None else position.unrealised(round(mark))


def profit(board: Board, blotter: Blotter) -> int:
    return sum(
        position.realised + unrealised(board, held, position)
        for held, position in blotter.holdings.items()
    )


def options_held(board: Board, blotter: Blotter, root: str) -> dict[Series, Position]:
    held = ((board.instruments[id], position) for id, position in blotter.positions.items())
    return {each: p for each, p in held if isinstance(each, Series) and each.root == root}


def position_greeks(board: Board, blotter: Blotter, root: str) -> Greeks | None:
    """Delta and gamma in shares, and vega and theta in cents. None if the stock has no price."""
    if (stock := board.stocks.get(root)) is None:
        return None
    total = Greeks(blotter.shares[root].quantity if root in blotter.shares else 0)
    for series, position in options_held(board, blotter, root).items():
        each = pricing.greeks(series, stock.price, volatility(board, series), board.today)
        total = total.plus(each, position.quantity * SHARES_PER_CONTRACT)
    return total


def _fit(board: Board, id: str, series: Series) -> tuple[float, float]:
    given = board.given_quotes.get(id)
    if given is None:
        return board.stocks[series.root].volatility, 0.0
    return _fitted(series, given, given.stock or board.first_stock_prices[series.root])


@lru_cache(maxsize=4096)
def _fitted(series: Series, given: GivenQuote, stock: int) -> tuple[float, float]:
    """The volatility, and what it leaves over: interest and dividends are in a real price."""
    middle = (given.bid + given.ask) / 2
    implied = pricing.implied_volatility(series, stock, middle, given.day)
    return implied, middle - pricing.black_scholes(series, stock, implied, given.day).value
