"""The series that the crowd trades and their values, worked out once from the public feed."""

from collections import deque
from collections.abc import Iterator
from datetime import date
from heapq import nsmallest
from math import exp, log, sqrt

from msgspec import Struct

from engine.protocol.instruments import Right, Series
from engine.view import Board, values

MOST_ACTIVE = 64  # series in a class. In a longer chain, the rest have only an away market
WATCHED, MOST_WATCHED = 48, 3  # series around each place that someone is looking at, and places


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
        self._listed: tuple[int, date | None] = 0, None
        self._all: dict[str, list[Row]] = {}
        self._active: dict[str, list[Row]] = {}
        self._watched: deque[list[Row]] = deque(maxlen=MOST_WATCHED)
        self._valued_at: dict[str, object] = {}
        self.active_ids: frozenset[str] = frozenset()  # a new object whenever they may differ

    def roots(self) -> list[str]:
        if self._listed != (len(self._board.instruments), self._board.today):
            self._relist()
        return list(self._active)

    def rows(self, root: str | None = None) -> list[Row]:
        """The active series, where the crowd makes markets and sends orders."""
        roots = self.roots()
        if root is None:
            return [row for each in roots for row in self.rows(each)]
        rows, stock = self._active.get(root, []), self._board.stocks.get(root)
        if stock is None or self._valued_at.get(root) is not stock:
            self._valued_at[root] = stock
            for row in rows:
                self.revalue(row)
        return rows

    def revalue(self, row: Row) -> Row:
        if model := values.valuation(self._board, row.id):
            row.value, row.delta = model.value, model.delta
        else:
            row.value = values.value(self._board, row.id)
        return row

    @property
    def is_long(self) -> bool:
        return any(len(rows) > MOST_ACTIVE for rows in self._all.values())

    def quiet(self) -> Iterator[Row]:
        """The series that are not active. Their values are not kept up."""
        for rows in list(self._all.values()):
            yield from (row for row in rows if row.id not in self.active_ids)

    def has_expired(self, series: Series) -> bool:
        """Whether it is left out for that reason. If a whole class has expired, none is."""
        rows = self.rows(series.root)
        return series.expiry < self._board.today <= rows[0].series.expiry

    def watched(self) -> Iterator[Row]:
        return (row for rows in self._watched for row in rows)

    def watch(self, series: Series) -> None:
        rows = self._all.get(series.root, [])
        if len(rows) > MOST_ACTIVE:
            beside = (row for row in rows if row.series.expiry == series.expiry)
            self._watched.append(
                nsmallest(WATCHED, beside, key=lambda row: abs(row.series.strike - series.strike))
            )

    def _relist(self) -> None:
        instruments, today = self._board.instruments, self._board.today
        self._listed, self._all, self._valued_at = (len(instruments), today), {}, {}
        for id, series in instruments.items():
            if isinstance(series, Series):
                self._all.setdefault(series.root, []).append(Row(id, series, False, 1.0))
        for root, rows in self._all.items():  # a scenario's series may all be in the past
            self._all[root] = [row for row in rows if row.series.expiry >= today] or rows
        self._active = {root: self._busiest(root, rows) for root, rows in self._all.items()}
        self.active_ids = frozenset(row.id for rows in self._active.values() for row in rows)
        for number, rows in enumerate(self._active.values()):
            nearest = min(row.series.expiry for row in rows)
            for row in rows:
                is_near = row.series.expiry == nearest
                row.is_front = is_near and number == 0
                row.popularity *= 8 if number == 0 else 1
                row.popularity *= 4 if is_near else 1
                row.popularity *= 2 if row.series.right is Right.CALL else 1

    def _busiest(self, root: str, rows: list[Row]) -> list[Row]:
        """Those nearest the money in the nearest expiries."""
        if len(rows) <= MOST_ACTIVE:
            return rows
        stock = self._board.stocks.get(root)
        price = stock.price if stock else rows[len(rows) // 2].series.strike
        turn = {day: n for n, day in enumerate(sorted({row.series.expiry for row in rows}), 1)}

        def remoteness(row: Row) -> float:
            place = turn[row.series.expiry]
            return (abs(log(row.series.strike / price)) + 0.001 * place) * place * sqrt(place)

        return nsmallest(MOST_ACTIVE, rows, key=remoteness)
