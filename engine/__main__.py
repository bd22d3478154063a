"""Runs the engine until its standard input closes, which it does however the parent ends."""

import os
import signal
import sys
from contextlib import suppress
from threading import Event, Thread

from msgspec import json

from engine.host.host import Host
from engine.host.transport import ListenError
from engine.protocol.launch import Ready, Setup
from engine.recording import RecordingError


def main() -> int:
    line = sys.stdin.buffer.readline()
    if not line:
        return 0
    try:
        host = Host(json.decode(line, type=Setup))
    except (RecordingError, ListenError) as error:
        _tell_parent(Ready(error=str(error)))
        return 2
    stop = Event()
    signal.signal(signal.SIGTERM, lambda *_: stop.set())
    Thread(target=_outlive_nobody, args=[stop], daemon=True).start()
    _tell_parent(Ready(host.endpoint, "", str(host.timeline.recorder.path)))
    try:
        host.run(stop)
    except RecordingError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _tell_parent(ready: Ready) -> None:
    with suppress(BrokenPipeError):  # it has gone already, and the input says so too
        os.write(sys.stdout.fileno(), json.encode(ready) + b"\n")


def _outlive_nobody(stop: Event) -> None:
    # The raw descriptor: a thread left inside `sys.stdin` would abort the interpreter's exit.
    while os.read(sys.stdin.fileno(), 1024):
        pass
    stop.set()


if __name__ == "__main__":
    sys.exit(main())
