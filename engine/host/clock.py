"""The exchange clock: real time that can be slowed, paused, stepped and held."""

from collections.abc import Callable
from time import monotonic

from engine.protocol.wire import ClockReading

# The host reads the clock far more often than this. A longer gap means that the machine slept,
# and the market does not try to catch up.
LONGEST_GAP = 1.0


class Clock:
    def __init__(self, speed: float = 1.0, real: Callable[[], float] = monotonic) -> None:
        self._real = real
        self._read_at = real()
        self._time = 0.0
        self._speed = speed
        self._paused = False
        self._held_at: int | None = None

    def now(self) -> int:
        real = self._real()
        elapsed, self._read_at = real - self._read_at, real
        if not self._paused and elapsed <= LONGEST_GAP:
            self._move_to(self._time + elapsed * 1000 * self._speed)
        return int(self._time)

    def reading(self) -> ClockReading:
        return ClockReading(self.now(), self._speed, self._paused, self._held_at)

    def set(self, speed: float | None = None, paused: bool | None = None) -> None:
        self.now()
        self._speed = self._speed if speed is None else speed
        self._paused = self._paused if paused is None else paused

    def reset(self, time: int) -> None:
        self._time, self._paused = time, True

    def hold_at(self, time: int | None) -> None:
        self.now()
        self._held_at = time
        self._move_to(self._time)

    def jump_to(self, time: int) -> int:
        """Moves on at once, as far as any hold allows."""
        self._move_to(max(time, self.now()))
        return int(self._time)

    def seconds_until(self, time: int) -> float | None:
        """In real time, or None if the clock will not get there by itself."""
        if self.now() >= time:
            return 0.0
        if self._paused or (self._held_at is not None and self._held_at < time):
            return None
        return (time - self._time) / 1000 / self._speed

    def _move_to(self, time: float) -> None:
        self._time = time if self._held_at is None else min(time, self._held_at)
