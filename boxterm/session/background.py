"""Slow work on the recording, done on another thread so that the keys work meanwhile."""

from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from boxterm.errors import ExplainedError
from boxterm.session.answers import Unavailable
from boxterm.session.requests import Condition
from engine.protocol.wire import Body, WhoIsHere

T = TypeVar("T")


def from_the_recording(work: Callable[[], T]) -> Generator[Body | Condition, Any, T]:
    """Raises Unavailable."""
    yield WhoIsHere()  # what comes before a reply is on disk
    thread = ThreadPoolExecutor(1)
    result = thread.submit(work)
    thread.shutdown(wait=False)
    yield result.done
    from engine.recording import RecordingError  # the work has loaded it by now

    try:
        return result.result()
    except (ExplainedError, RecordingError) as error:
        raise Unavailable(str(error)) from None
