"""Runs the engine until its standard input closes, which it does however the parent ends."""

import os
import signal
import sys
from contextlib import suppress
from threading import Event, Thread

from engine.host.host import Host
from engine.host.transport import ListenError
from engine.protocol.launch import Ready, Setup, as_line, from_line
from engine.protocol.limits import MAX_SEATS
from engine.recording import RecordingError


def main() -> int:
    line = sys.stdin.buffer.readline()
    if not line:
        return 0
    _allow_a_full_room()
    try:
        host = Host(from_line(line, Setup))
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


def _allow_a_full_room() -> None:
    """macOS starts a process with room for 256 open files, and each seat takes one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        with suppress(ValueError, OSError):
            if 0 < soft < (wanted := 4 * MAX_SEATS):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _tell_parent(ready: Ready) -> None:
    with suppress(BrokenPipeError):  # it has gone already, and the input says so too
        os.write(sys.stdout.fileno(), as_line(ready))


def _outlive_nobody(stop: Event) -> None:
    # The raw descriptor: a thread left inside `sys.stdin` would abort the interpreter's exit.
    while os.read(sys.stdin.fileno(), 1024):
        pass
    stop.set()


if __name__ == "__main__":
    sys.exit(main())
