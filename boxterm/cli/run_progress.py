"""The progress bar of `boxterm run`. It appears on a terminal, once a run has proved long."""

import os
import sys
from threading import Event, Lock, Thread
from typing import Self

import click

QUIET_SECONDS, PERIOD = 0.5, 0.1
BAR = 24


class Progress:
    def __init__(self, files: int) -> None:
        self.share = 0.0  # of the current file
        self._files, self._number, self._name = files, 0, ""
        self._drawn, self._lock, self._done = False, Lock(), Event()

    def begin(self, name: str) -> None:
        with self._lock:
            self._number, self.share = self._number + 1, 0.0
            self._name = "".join(c if c.isascii() and c.isprintable() else "?" for c in name)

    def echo(self, text: str, err: bool = False) -> None:
        """Prints above the bar."""
        with self._lock:
            self._erase()
            click.echo(text, err=err)

    def _keep_drawing(self) -> None:
        pause = QUIET_SECONDS
        while not self._done.wait(pause):
            pause = PERIOD
            with self._lock:
                if not self._done.is_set():
                    self._draw()

    def _draw(self) -> None:
        done = max(0, self._number - 1 + self.share) / self._files
        bar = ("#" * int(done * BAR)).ljust(BAR, "-")
        line = f"[{bar}] {int(done * 100):>3}%  {self._number}/{self._files} {self._name}"
        width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        click.echo(f"\r{line[: width - 1]}\x1b[K", err=True, nl=False)
        self._drawn = True

    def _erase(self) -> None:
        if self._drawn:
            click.echo("\r\x1b[K", err=True, nl=False)
            self._drawn = False

    def __enter__(self) -> Self:
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            Thread(target=self._keep_drawing, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._done.set()
            self._erase()
