"""Lines from a pipe or a file, answered in plain lines and with `boxterm run`'s exit codes."""

import sys
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from queue import Empty, Queue
from threading import Thread

from boxterm.files.textfiles import MAX_FILE_BYTES, FileError, decode_lines, read_whole
from boxterm.language.errors import LanguageError
from boxterm.language.parser import is_way_out
from boxterm.scenarios.scenario import FAILED, PASSED, UNREADABLE, mismatch
from boxterm.session.answers import Checked, Unavailable
from boxterm.session.session import IDLE
from boxterm.shell.console import Console

SOURCE = "<stdin>"
READ_AHEAD = 1000  # lines


def say(line: str) -> None:
    print(line, flush=True)


def run_piped(console: Console) -> int:
    """Stops at the first line that cannot be understood, since the rest would build on it."""
    session, checks = console.session, list[Checked]()
    console.checked = checks.append
    for number, line in enumerate(_lines(console), 1):
        if is_way_out(line):
            break
        checked = len(checks)
        try:
            console.run(line)
            session.finish()
        except (LanguageError, Unavailable) as error:
            column = error.column if isinstance(error, LanguageError) else 1
            print(FileError(SOURCE, str(error), number, column), file=sys.stderr)
            return UNREADABLE
        if checks[checked:] and (failure := checks[-1].failure):
            say(mismatch(SOURCE, number, line, failure))
    else:  # the end of the input would cut short a file that `run` has started
        while not session.piped and session.scenario and session.scenario.due is not None:
            session.catch_up(IDLE)
    held = checks.count(Checked(None))
    if checks:
        verdict = "ok  " if held == len(checks) else "FAIL"
        say(f"{verdict} {SOURCE}: {held} of {len(checks)} expectations held")
    return PASSED if held == len(checks) else FAILED


def _lines(console: Console) -> Iterator[str]:
    """Each line as it comes, so that a program can talk to the shell. Events are told meanwhile."""
    arrivals: Queue[str | FileError | None] = Queue(READ_AHEAD)
    Thread(target=_read, args=[arrivals], daemon=True).start()
    while True:
        console.session.catch_up()
        while console.reviving:
            console.session.catch_up(IDLE)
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
            while data := read_whole(stream) if wide else stream.readline(MAX_FILE_BYTES):
                *lines, last = decode_lines(SOURCE, data)
                for line in [*lines, last] if last else lines:
                    arrivals.put(line)
    except FileError as error:
        arrivals.put(error)
    except OSError as error:
        arrivals.put(FileError(SOURCE, f"Cannot read the input: {error.strerror}."))
    arrivals.put(None)
