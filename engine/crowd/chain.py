"""The listed series and their values, worked out once for the whole crowd from the public feed."""

from math import exp

from msgspec import Struct

from engine.protocol.instruments import Right, Series
from engine.view import Board, values


class Row(Struct):
    id: str
    series: Series
    is_front: bool  # in the first underlying's nearest expiry
    popularity: float
    value: float | None = None
    delta: float = 0.5

    @property
    def flow(self) -> float:
        """Its weight in the order flow, most of which is near the money."""
        return self.popularity * (exp(-(((abs(self.delta) - 0.5) / 0.22) ** 2)) + 0.01)


class Chain:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._listed = 0
        self._rows: dict[str, list[Row]] = {}
        self._valued_at: dict[str, object] = {}

    def roots(self) -> list[str]:
        if self._listed != len(self._board.instruments):
            self._relist()
        return list(self._rows)

    def rows(self, root: str | None = None) -> list[Row]:
        roots = self.roots()
        if root is None:
            return [row for each in roots for row in self.rows(each)]
        rows, stock = self._rows.get(root, []), self._board.stocks.get(root)
        if stock is None:
            for row in rows:
                row.value = values.value(self._board, row.id)
        elif self._valued_at.get(root) is not stock:
            self._valued_at[root] = stock
            for row in rows:
                model = values.black_scholes(row.series, stock.price, stock.volatility)
                row.value, row.delta = model.value, model.delta
        return rows

    def _relist(self) -> None:
        instruments = self._board.instruments
        self._listed, self._rows, self._valued_at = len(instruments), {}, {}
        for id, series in instruments.items():
            if isinstance(series, Series):
                self._rows.setdefault(series.root, []).append(Row(id, series, False, 1.0))
        for number, rows in enumerate(self._rows.values()):
            nearest = min(row.series.expiry for row in rows)
            for row in rows:
                is_near = row.series.expiry == nearest
                row.is_front = is_near and number == 0
                row.popularity *= 8 if number == 0 else 1
                row.popularity *= 4 if is_near else 1
                row.popularity *= 2 if row.series.right is Right.CALL else 1
