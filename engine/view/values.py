"""What an option is worth: Black-Scholes where the stock is known, else the market's middle."""

from math import erf, log, sqrt

from msgspec import Struct

from engine.protocol.instruments import TRADING_DATE, Right, Series
from engine.view.blotter import Blotter, Position
from engine.view.board import Board


class Valuation(Struct, frozen=True):
    value: float  # cents
    delta: float


def black_scholes(series: Series, stock: float, volatility: float) -> Valuation:
    """With no interest and no dividends. The stock is in cents, the volatility in percent."""
    years = max((series.expiry - TRADING_DATE).days, 1) / 365
    deviation = volatility / 100 * sqrt(years)
    d1 = log(stock / series.strike) / deviation + deviation / 2
    call = stock * _normal(d1) - series.strike * _normal(d1 - deviation)
    if series.right is Right.CALL:
        return Valuation(call, _normal(d1))
    return Valuation(call - stock + series.strike, _normal(d1) - 1)


def valuation(board: Board, instrument: str) -> Valuation | None:
    terms = board.instruments[instrument]
    stock = board.stocks.get(terms.root)
    if stock is None:
        return None
    if isinstance(terms, Series):
        return black_scholes(terms, stock.price, stock.volatility)
    legs = [
        (leg.ratio, black_scholes(leg.series, stock.price, stock.volatility)) for leg in terms.legs
    ]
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


def unrealised(board: Board, instrument: str, position: Position) -> int:
    """In cents. With no value to go by, a position is held at its cost."""
    mark = value(board, instrument)
    return 0 if mark is None else position.unrealised(round(mark))


def profit(board: Board, blotter: Blotter) -> int:
    return sum(
        position.realised + unrealised(board, instrument, position)
        for instrument, position in blotter.positions.items()
    )


def _normal(x: float) -> float:
    return (1 + erf(x / sqrt(2))) / 2
