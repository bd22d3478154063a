"""Fresh exchanges for lessons and demos, directed a frame at a time."""

from contextlib import ExitStack
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from boxterm.client.connection import Disconnected
from boxterm.client.process import EngineProcess
from boxterm.language.live import LiveStage
from engine.protocol.limits import MAX_STEP
from engine.protocol.wire import HoldClock, SetClock, StepClock


class Director(LiveStage):
    """A stage whose waits never keep the screen waiting."""

    _hold: int | None = None

    def let_run(self, duration: int | None) -> None:
        """For that long, or with None until further notice."""
        self._hold = self.send(HoldClock(duration))

    def has_arrived(self) -> bool:
        self.poll()
        if not self.connected:
            raise Disconnected("The engine has stopped answering.")
        if self._hold in self.replies:
            del self.replies[self._hold]
            self._hold = None
        return self._hold is None

    def hold(self) -> None:
        """Stops the clock here. The view is then up to date."""
        self.request(HoldClock(0))

    def hurry(self) -> None:
        """Jumps to the end of the wait that is running."""
        while not self.has_arrived():
            self.request(StepClock(MAX_STEP))
        self.request(SetClock(paused=False))

    def wait(self, duration: int) -> None:
        self.let_run(duration)
        self.hurry()


class FreshExchanges:
    """Keeps the next engine warm, so that a retry starts at once. No recording is kept."""

    def __init__(self) -> None:
        self._folder = TemporaryDirectory(prefix="boxterm-")
        self._numbers = count()
        self._spare = self._start()
        self._engine: EngineProcess | None = None
        self._open = ExitStack()

    def renew(self, open_: ExitStack) -> tuple[Director, str, str]:
        """A new exchange's director, endpoint and key. `open_` is given all that must be closed."""
        self._engine, self._spare = open_.enter_context(self._spare), self._start()
        endpoint, key = self._engine.endpoint, self._engine.instructor_key
        return open_.enter_context(Director(endpoint, key)), endpoint, key

    def keep(self, open_: ExitStack | None = None) -> None:
        """Closes the former exchange. Call it once the user has left their seat there."""
        self._open.close()
        self._open = open_.pop_all() if open_ else ExitStack()

    def last_words(self) -> str | None:
        return self._engine.last_words() if self._engine else None

    def close(self) -> None:
        self._open.close()
        self._spare.close()
        self._folder.cleanup()

    def _start(self) -> EngineProcess:
        return EngineProcess(recording=Path(self._folder.name, f"{next(self._numbers)}.boxrec"))
