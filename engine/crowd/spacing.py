"""Only one auction runs in a series, so the crowd leaves people room for their own."""

from engine.protocol.events import AuctionStarted
from engine.protocol.terms import Mechanism

AFTER_THE_CROWD = 5000  # milliseconds
AFTER_A_PERSON = 15_000
LONGEST_TO_BROADCAST = Mechanism.DIRECTED.traits.period + 500  # a Directed Order is held first


class Spacing:
    def __init__(self) -> None:
        self.latest: str | None = None  # where the crowd last started something
        self._free_at: dict[str, int] = {}
        self._claimed_until: dict[str, int] = {}

    def is_free(self, instrument: str, now: int) -> bool:
        return now >= self._free_at.get(instrument, 0)

    def stay_out(self, instrument: str, until: int) -> None:
        self._free_at[instrument] = max(until, self._free_at.get(instrument, 0))

    def claim(self, instrument: str, now: int) -> None:
        """A broadcast names nobody, so the crowd notes which ones will be its own."""
        self.latest = instrument
        self._claimed_until[instrument] = now + LONGEST_TO_BROADCAST
        self.stay_out(instrument, now + AFTER_THE_CROWD)

    def observe(self, broadcast: AuctionStarted) -> None:
        instrument = broadcast.instrument.removesuffix(".reversed")
        is_ours = broadcast.time <= self._claimed_until.pop(instrument, -1)
        pause = AFTER_THE_CROWD if is_ours else AFTER_A_PERSON
        self.stay_out(instrument, broadcast.ends + pause)
