"""Keeps the user's quotes around value, at the width, lean and size that they choose."""

from collections.abc import Iterator

from engine.protocol.commands import Amend, Cancel, CancelAll, Quote, TradingCommand
from engine.protocol.prices import Level
from engine.protocol.terms import BUY, SELL, Phase
from engine.view import Blotter, Board, values

DRIFT_TOLERATED = 1.0  # cents
REFILL_AFTER = 1000  # exchange milliseconds, so that a stale quote is not taken over and over


def _cents(count: int) -> str:
    return "1 cent" if count == 1 else f"{count} cents"


class Quoting:
    def __init__(self) -> None:
        self.width = 8  # cents from bid to offer
        self.lean = 0  # cents; up is keener to buy
        self.size = 20
        self.series: dict[str, float | None] = {}  # each with the value it was last quoted at
        self._refill_at: dict[str, int] = {}

    def describe(self) -> str:
        way = "up" if self.lean > 0 else "down"
        lean = f", leaning {_cents(abs(self.lean))} {way}" if self.lean else ""
        return f"{self.size} a side, {_cents(self.width)} wide{lean}"

    def start_over(self) -> None:
        """Each is due at once, and keeps its value so that a lean is not counted twice."""
        self._refill_at = dict.fromkeys(self.series, 0)

    def keep_listed(self, board: Board) -> None:
        """A rewind can unlist a series."""
        self.series = {id: None for id in self.series if id in board.instruments}

    def give_way_to(self, command: TradingCommand, blotter: Blotter) -> None:
        """What the user quotes or cancels by hand is not then quoted over."""
        if isinstance(command, CancelAll) and command.instrument is None:
            self.series.clear()
        elif isinstance(command, Quote | CancelAll):
            self.series.pop(command.instrument or "", None)
        elif isinstance(command, Cancel | Amend):
            quote = command.order.partition(".")[0]
            if record := blotter.find(f"{quote}.bid") or blotter.find(f"{quote}.ask"):
                self.series.pop(record.terms.instrument, None)

    def note_fill(self, series: str, time: int) -> None:
        if series in self.series:
            self._refill_at.setdefault(series, time + REFILL_AFTER)

    def due(self, name: str, board: Board, now: int) -> Iterator[Quote]:
        for id, quoted_at in self.series.items():
            terms, model = board.instruments[id], values.valuation(board, id)
            if board.phase(terms.root) in (Phase.HALT, Phase.CLOSE):
                self.series[id] = None
                continue
            # With no model the value is the market's middle, which our own quote would chase.
            value = model.value if model else quoted_at or values.value(board, id)
            refill = now >= self._refill_at.get(id, now + 1)
            if value is None:
                continue
            if quoted_at is None or refill or abs(value - quoted_at) >= DRIFT_TOLERATED:
                self.series[id] = value
                self._refill_at.pop(id, None)
                low = round(value + self.lean - self.width / 2)
                bid = terms.tick.floor(max(0, low))
                ask = terms.tick.ceiling(max(bid + 1, low + self.width))
                if not self.lean and board.phase(terms.root) is Phase.OPEN:
                    bid, ask = self._stop_short(board, id, bid, ask, now)
                yield Quote(name, id, Level(self.size, bid) if bid else None, Level(self.size, ask))

    def _stop_short(self, board: Board, id: str, bid: int, ask: int, now: int) -> tuple[int, int]:
        """Keeps clear of quotes that have not yet followed the stock, and tries again later."""
        tick, wanted = board.instruments[id].tick, (bid, ask)
        if (offered := board.best_quote(id, SELL)) is not None:
            bid = min(bid, tick.floor(offered - 1))
        if (bidden := board.best_quote(id, BUY)) is not None:
            ask = max(ask, tick.ceiling(bidden + 1))
        if (bid, ask) != wanted:
            self._refill_at[id] = now + REFILL_AFTER
        return bid, ask
