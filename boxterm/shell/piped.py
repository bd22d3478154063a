"""Lines from a pipe or a file, answered in plain lines and with `boxterm run`'s exit codes."""

import sys
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from queue import Empty, Queue
from threading import Thread

from boxterm.client.connection import Disconnected
from boxterm.client.textfiles import MAX_FILE_BYTES, FileError, decode_lines
from boxterm.language.errors import LanguageError
from boxterm.language.scenario import FAILED, PASSED, UNREADABLE, mismatch
from boxterm.shell.seat import WAYS_OUT, Seat, Unavailable

SOURCE = "<stdin>"
IDLE = 0.02  # seconds
READ_AHEAD = 1000  # lines


def say(line: str) -> None:
    print(line, flush=True)


def run_piped(seat: Seat) -> int:
    """Stops at the first line that cannot be understood, since the rest would build on it."""
    failed, left = 0, False
    for number, line in enumerate(_lines(seat), 1):
        if left := line.strip().casefold() in WAYS_OUT:
            break
        try:
            failure = seat.run(line)
        except (LanguageError, Unavailable, Disconnected) as error:
            column = error.column if isinstance(error, LanguageError) else 1
            print(FileError(SOURCE, str(error), number, column), file=sys.stderr)
            return UNREADABLE
        if failure:
            failed += 1
            say(mismatch(SOURCE, number, line, failure))
        while seat.stage.is_waiting:
            seat.catch_up(IDLE)
    while seat.podium.is_playing and not left:  # the end of the input would cut it short
        seat.catch_up(IDLE)
    if seat.held or failed:
        verdict = "FAIL" if failed else "ok  "
        say(f"{verdict} {SOURCE}: {seat.held} of {seat.held + failed} expectations held")
    return FAILED if failed else PASSED


def _lines(seat: Seat) -> Iterator[str]:
    """Each line as it comes, so that a program can talk to the shell. News is told meanwhile."""
    arrivals: Queue[str | FileError | None] = Queue(READ_AHEAD)
    Thread(target=_read, args=[arrivals], daemon=True).start()
    while True:
        seat.catch_up()
        while seat.reviving:
            seat.catch_up(IDLE)
        try:
            line = arrivals.get(timeout=IDLE)
        except Empty:
            continue
        if line is None:
            return
        if isinstance(line, FileError):
            raise line
        yield line


def _read(arrivals: "Queue[str | FileError | None]") -> None:
    try:
        # Not sys.stdin, whose lock this thread would be holding as the interpreter exits.
        with open(0, "rb", closefd=False) as stream:
            start = stream.peek()
            wide = 0 in start or start.startswith((BOM_UTF16_LE, BOM_UTF16_BE))
            while data := (stream.read if wide else stream.readline)(MAX_FILE_BYTES):
                *lines, last = decode_lines(SOURCE, data)
                for line in [*lines, last] if last else lines:
                    arrivals.put(line)
    except FileError as error:
        arrivals.put(error)
    except OSError as error:
        arrivals.put(FileError(SOURCE, f"Cannot read the input: {error.strerror}."))
    arrivals.put(None)
