"""A running engine whose clock a script holds, so that each line gets the time that it means."""

from boxterm.client.connection import Connection, Disconnected
from boxterm.client.process import EngineError
from engine.protocol.limits import MAX_WAIT
from engine.protocol.wire import Body, HoldClock, Reply, Reveal, SetClock, StepClock


class LiveExchange(Connection):
    """The clock stands still until it is let run. Raises EngineError if another script has it."""

    def __init__(self, endpoint: str, key: str) -> None:
        super().__init__(endpoint, key, reveal=True)
        self.view.keeps_everything = True
        self._run: int | None = None  # the request that is answered when the clock stops again
        try:
            self.hold()
        except EngineError:
            self.close()
            raise

    def request(self, body: Body, id: int | None = None) -> Reply:
        if isinstance(body, Reveal):  # a script always sees everything
            return Reply(0, self.now)
        if not isinstance(body, StepClock):
            return self._answered(body, id)
        self._answered(SetClock(paused=True))
        self.let_run(MAX_WAIT if body.duration is None else body.duration)
        if body.duration is None:
            self._answered(body)
        else:
            self._step_to_the_hold()
        return self.hold()

    def wait(self, duration: int) -> None:
        """Takes no real time."""
        self.let_run(duration)
        self.hurry()

    def let_run(self, duration: int | None) -> None:
        """For that long, or with None until further notice. It returns at once."""
        self._run = self.send(HoldClock(duration))

    def has_arrived(self, timeout: float = 0.0) -> bool:
        """Whether the clock has run as far as it was let."""
        self.poll(timeout if self._run or not self.connected else 0.0)
        if not self.connected:
            raise Disconnected("The engine has stopped answering.")
        if self.replies.pop(self._run or 0, None):
            self._run = None
        return self._run is None

    def hold(self) -> Reply:
        """Stops the clock here. The view is then up to date."""
        reply = self._answered(HoldClock(0))
        if reply.rejection:
            raise EngineError("Another scenario is still playing on this exchange.")
        self.replies.pop(self._run or 0, None)
        self._run = None
        return reply

    def hurry(self) -> None:
        """Jumps to where the clock would have stopped."""
        self._step_to_the_hold()
        self._answered(SetClock(paused=False))

    def _step_to_the_hold(self) -> None:
        while not self.has_arrived():
            self._answered(StepClock(self.longest_step))

    def _answered(self, body: Body, id: int | None = None) -> Reply:
        reply = super().request(body, id)
        if reply.rejection and not self.connected:
            raise Disconnected(reply.rejection.text)
        return reply
