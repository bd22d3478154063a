"""The programs that are timed in a pty, and the text that shows each to be ready."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import NamedTuple

from tests.support.terminal import BOXTERM, Terminal, Wanted

ROOT = Path(__file__).resolve().parent.parent


class Program(NamedTuple):
    argv: tuple[str, ...]
    ready: Wanted
    root: Path = ROOT  # where its boxterm comes from

    @contextmanager
    def running(self) -> Iterator[tuple[Terminal, float]]:
        """In an empty home. Gives its terminal, and the milliseconds it took to get ready."""
        with TemporaryDirectory() as home:
            own = {name: home for name in os.environ if name.startswith("XDG_")}
            own |= {"HOME": home, "BOXTERM_HOME": home, "PYTHONPATH": str(self.root)}
            began = monotonic()
            with Terminal(self.argv, env=own, cwd=self.root) as terminal:
                terminal.wait_for(self.ready)
                yield terminal, (terminal.read_at - began) * 1000


EMPTY = Program((sys.executable, "-m", "benchmarks.empty"), "0 presses")


def workstation(market: str = "normal", root: Path = ROOT) -> Program:
    """Ready once it is connected and its book shows the crowd's prices."""
    argv = (*BOXTERM, "--role", "mm", "--seed", "1", "--market", market)
    return Program(argv, re.compile(r"● connected.*NBBO +\d\.\d\d / \d\.\d\d", re.DOTALL), root)


def harlequin() -> Program | None:
    path = shutil.which("harlequin") or shutil.which("harlequin", path=Path(sys.executable).parent)
    return Program((path,), "Query Editor") if path else None
