"""Requests that are waiting for the engine, so that no front end has to stop for a reply."""

from collections.abc import Callable, Generator
from contextlib import suppress
from typing import Any

from boxterm.client.connection import Disconnected
from boxterm.client.link import Link
from boxterm.session.answers import Unavailable, Unreachable
from engine.protocol.wire import Body, Reply

Condition = Callable[[], bool]
# The work of one line. It yields a request to get its reply, or a condition to wait for it.
Task = Generator[Body | Condition, Any, None]


class Requests:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._awaited: dict[int, Callable[[Reply], None]] = {}
        self._waiting: list[tuple[Condition, Task]] = []
        self._failures: list[Unavailable] = []
        self.observe: Callable[[Body, Reply], None] = lambda body, reply: None

    @property
    def unanswered(self) -> bool:
        return bool(self._awaited)

    @property
    def waiting(self) -> bool:
        """Whether a line is waiting for something other than a reply, as `wait` does."""
        return bool(self._waiting)

    def send(self, body: Body, then: Callable[[Reply], None]) -> None:
        """Raises Unreachable."""

        def answered(reply: Reply) -> None:
            self.observe(body, reply)
            then(reply)

        try:
            self._awaited[self._link.send(body)] = answered
        except Disconnected as error:
            raise Unreachable(str(error)) from None

    def start(self, task: Task, reply: Reply | None = None) -> None:
        """Runs it until it has to wait."""
        with suppress(StopIteration):
            step = task.send(reply)
            if callable(step):
                self._waiting.append((step, task))
            else:
                self.send(step, lambda reply: self._resume(task, reply))

    def hand_out_replies(self) -> bool:
        """False if none has come."""
        replies = self._link.replies
        arrived = [id for id in replies if id in self._awaited]
        for id in arrived:
            self._awaited.pop(id)(replies.pop(id))
        return bool(arrived)

    def resume_waiting(self) -> None:
        """Raises Unavailable for a task that has failed since it was started."""
        # Those that one task frees go in the second round, in their order, before the next key.
        for _ in range(2):
            waiting, self._waiting = self._waiting, []
            were_ready = [condition() for condition, _ in waiting]
            for (condition, task), was_ready in zip(waiting, were_ready, strict=True):
                if was_ready and condition():
                    self._resume(task, None)
                else:
                    self._waiting.append((condition, task))
        if self._failures:
            raise self._failures.pop(0)

    def stop_waiting(self) -> None:
        self._waiting.clear()

    def _resume(self, task: Task, reply: Reply | None) -> None:
        try:
            self.start(task, reply)
        except Unavailable as error:
            self._failures.append(error)
