"""How a figure moved over the whole session, in bounded memory."""

from collections import defaultdict

from engine.view import Blotter, Board, values

MOST_SAMPLES = 400
FIRST_INTERVAL = 500  # milliseconds of the exchange's clock


class Trace:
    """Evenly spaced samples. When it is full it keeps every other one, and samples half as fast."""

    def __init__(self) -> None:
        self.samples: list[int] = []
        self.started = 0
        self.interval = FIRST_INTERVAL

    def record(self, now: int, value: int) -> None:
        if not self.samples:
            self.started, self.samples = now, [value]
        while (due := (now - self.started) // self.interval + 1) > MOST_SAMPLES:
            self.samples, self.interval = self.samples[::2], 2 * self.interval
        if due > len(self.samples):
            self.samples += [self.samples[-1]] * (due - len(self.samples) - 1) + [value]


class History:
    def __init__(self) -> None:
        self.stocks: defaultdict[str, Trace] = defaultdict(Trace)
        self.profit = Trace()
        self._sampled = -1

    def forget_after(self, now: int) -> None:
        """For a rewind."""
        for trace in (self.profit, *self.stocks.values()):
            del trace.samples[max(0, (now - trace.started) // trace.interval) :]

    def sample(self, now: int, board: Board, blotter: Blotter) -> None:
        if now // FIRST_INTERVAL != self._sampled:
            self._sampled = now // FIRST_INTERVAL
            self.profit.record(now, values.profit(board, blotter))
            for root, stock in board.stocks.items():
                self.stocks[root].record(now, stock.price)
