"""Fresh exchanges for lessons and demos."""

from contextlib import ExitStack
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from boxterm.client.process import EngineProcess
from boxterm.scenarios.live import LiveExchange


class FreshExchanges:
    """Keeps the next engine warm, so that a retry starts at once."""

    def __init__(self, recorded: bool = False) -> None:
        self._recorded = recorded
        self._folder = TemporaryDirectory(prefix="boxterm-")
        self._numbers = count()
        self._spare = self._start()
        self._engine: EngineProcess | None = None
        self._open = ExitStack()

    def renew(self, open_: ExitStack) -> LiveExchange:
        """`open_` is given all that must be closed."""
        self._engine, self._spare = open_.enter_context(self._spare), self._start()
        return open_.enter_context(LiveExchange(self._engine.endpoint, self._engine.instructor_key))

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
        passing = Path(self._folder.name, f"{next(self._numbers)}.boxrec")
        return EngineProcess(recording=None if self._recorded else passing)
