"""Drives a program in a real pty and reads its screen, for tests and benchmarks. POSIX only."""

import fcntl
import os
import re
import select
import struct
import subprocess
import sys
import termios
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from time import monotonic, sleep
from typing import ClassVar, Self

import pyte

BOXTERM = (sys.executable, "-P", "-m", "boxterm")
PATIENCE = 30.0  # seconds; only a failure waits this long

KEYS = {
    "enter": "\r", "tab": "\t", "shift+tab": "\x1b[Z", "escape": "\x1b",
    "backspace": "\x7f", "space": " ", "delete": "\x1b[3~",
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D",
    "ctrl+left": "\x1b[1;5D", "home": "\x1b[H", "end": "\x1b[F",
    "pageup": "\x1b[5~", "pagedown": "\x1b[6~",
    **{f"f{n}": f"\x1bO{c}" for n, c in enumerate("PQRS", 1)},
    **{f"f{n}": f"\x1b[{c}~" for n, c in enumerate((15, 17, 18, 19, 20, 21, 23, 24), 5)},
    **{f"ctrl+{chr(96 + n)}": chr(n) for n in range(1, 27)},
}  # fmt: skip

# Kitty keyboard and mode queries: pyte would print parts of them as text.
_UNSUPPORTED = re.compile(rb"\x1b\[(?:[<>=][0-9;]*[a-z]|\?u|\?[0-9]+\$p)")
_UNFINISHED = re.compile(rb"\x1b(?:\[[0-9;<>=?$]*)?\Z")

Wanted = str | re.Pattern[str] | Callable[[str], object]


class Terminal:
    """One process on a pty of its own.

    An unread pty blocks its program, so wait with `pump` or `wait_for`. They read every terminal.
    """

    _open: ClassVar[dict[int, "Terminal"]] = {}

    def __init__(
        self,
        argv: Sequence[str | Path],
        size: tuple[int, int] = (120, 40),
        env: Mapping[str, str] | None = None,
        cwd: Path | None = None,
    ) -> None:
        self.screen = pyte.Screen(*size)
        self.output = bytearray()  # all that the program has written
        self.sent_at = self.read_at = monotonic()
        self._stream = pyte.ByteStream(self.screen)
        self._lines = [""] * size[1]
        self._held = b""
        self._ended = False
        self._fd, theirs = os.openpty()
        self._open[self._fd] = self
        self.resize(size)
        unwanted = ("COLUMNS", "LINES", "NO_COLOR")
        inherited = {name: value for name, value in os.environ.items() if name not in unwanted}
        terminal = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8"}
        self.process = subprocess.Popen(
            argv,
            env={**inherited, **terminal, **(env or {})},
            cwd=cwd,
            pass_fds=[theirs],
            preexec_fn=lambda: os.login_tty(theirs),
        )
        os.close(theirs)

    def send(self, text: str) -> None:
        self.sent_at = monotonic()
        os.write(self._fd, text.encode())

    def send_bytes(self, data: bytes) -> None:
        os.write(self._fd, data)

    def paste(self, text: str) -> None:
        self.send(f"\x1b[200~{text}\x1b[201~")

    def find(self, text: str) -> tuple[int, int]:
        """The column and the row at which the text starts, once it is there."""
        lines = self.wait_for(text).split("\n")
        return next((line.index(text), y) for y, line in enumerate(lines) if text in line)

    def click(self, x: int, y: int) -> None:
        self.send(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m")

    def drag(self, x: int, y: int, columns: int) -> None:
        start, end = f"{x + 1};{y + 1}", f"{x + 1 + columns};{y + 1}"
        for report in (f"0;{start}M", f"32;{end}M", f"0;{end}m"):
            self.send(f"\x1b[<{report}")
            self.pump(0.1)

    def press(self, *keys: str) -> None:
        """Keys named in KEYS, or single characters."""
        self.send("".join(key if len(key) == 1 else KEYS[key] for key in keys))

    def command(self, line: str) -> None:
        """Enters a line in the workstation's command bar."""
        self.send(f":{line}\r")

    def resize(self, size: tuple[int, int]) -> None:
        columns, rows = size
        self.screen.resize(rows, columns)
        self._lines = [""] * rows
        self.screen.dirty.update(range(rows))
        fcntl.ioctl(self._fd, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def text(self) -> str:
        for y in self.screen.dirty:
            if y < len(self._lines):
                row = self.screen.buffer[y]
                self._lines[y] = "".join([row[x].data for x in range(self.screen.columns)]).rstrip()
        self.screen.dirty.clear()
        return "\n".join(self._lines)

    def wait_for(self, wanted: Wanted, timeout: float = PATIENCE) -> str:
        """Returns the screen once it has the text, matches the pattern or passes the test."""
        deadline = monotonic() + timeout
        while not _shows(self.text(), wanted):
            left = deadline - monotonic()
            if left <= 0 or self._ended:
                why = "The program ended" if self._ended else "Timed out"
                raise TimeoutError(f"{why} waiting for {wanted!r}. The screen:\n{self.text()}")
            self._read(left)
        return self.text()

    def keep_trying(self, keys: Callable[[Self], None], wanted: Wanted) -> str:
        """For keys that depend on the pauses between them, which a busy program does not see."""
        deadline = monotonic() + PATIENCE
        while True:
            keys(self)
            try:
                return self.wait_for(wanted, 2)
            except TimeoutError:
                if self._ended or monotonic() > deadline:
                    raise

    def wait_until_gone(self, text: str) -> str:
        return self.wait_for(lambda screen: text not in screen)

    def pump(self, seconds: float) -> None:
        deadline = monotonic() + seconds
        while not self._ended and (left := deadline - monotonic()) > 0:
            self._read(left)

    def wait_exit(self, timeout: float = PATIENCE) -> int:
        """Returns the exit code, with all the output read."""
        deadline = monotonic() + timeout
        while (code := self.process.poll()) is None:
            if monotonic() > deadline:
                raise TimeoutError(f"The program is still running. The screen:\n{self.text()}")
            if self._ended:
                sleep(0.01)
            self.pump(0.01)
        while not self._ended and self._read(0):
            pass
        return code

    def hang_up(self) -> None:
        """Closes the terminal, as closing its window does."""
        if self._fd >= 0:
            self._open.pop(self._fd, None)
            os.close(self._fd)
        self._fd, self._ended = -1, True

    def close(self) -> None:
        self.process.terminate()
        try:
            self.wait_exit(5)
        except TimeoutError:
            self.process.kill()
            self.process.wait()
        self.hang_up()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _read(self, timeout: float) -> bool:
        ready = select.select(list(self._open), [], [], timeout)[0]
        for fd in ready:
            self._open[fd]._take_output()
        return self._fd in ready

    def _take_output(self) -> None:
        try:
            data = os.read(self._fd, 65536)
        except OSError:  # Linux reports a closed pty as EIO
            data = b""
        self.read_at = monotonic()  # before pyte, whose parsing is no part of the program's time
        if not data:
            self._ended = True
            del self._open[self._fd]
        self.output += data
        data = self._held + data
        cut = tail.start() if (tail := _UNFINISHED.search(data)) else len(data)
        self._held = data[cut:]
        self._stream.feed(_UNSUPPORTED.sub(b"", data[:cut]))


def _shows(screen: str, wanted: Wanted) -> bool:
    if isinstance(wanted, str):
        return wanted in screen
    return bool(wanted.search(screen) if isinstance(wanted, re.Pattern) else wanted(screen))
