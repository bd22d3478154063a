"""Starts an engine process that cannot outlive this one."""

import shutil
import subprocess
import sys
from contextlib import suppress
from datetime import datetime
from functools import cached_property
from pathlib import Path
from secrets import token_hex
from typing import Self

from msgspec import json

from boxterm.client import paths
from engine.protocol.crowd import CrowdSettings
from engine.protocol.launch import Ready, Setup


class EngineError(Exception):
    """The engine could not start, refused a seat, or has gone."""


class EngineProcess:
    """Returns at once, so the caller can do its own starting meanwhile; `endpoint` waits."""

    def __init__(
        self,
        seed: int = 0,
        crowd: bool = False,
        speed: float = 1.0,
        recording: Path | None = None,
        market: CrowdSettings | None = None,
    ) -> None:
        name = f"{datetime.now():%Y%m%d-%H%M%S}-{token_hex(2)}.boxrec"
        self.recording = (recording or paths.recordings() / name).absolute()
        self.instructor_key, self.trainee_key = token_hex(16), token_hex(16)
        setup = Setup(
            str(paths.sockets()),
            str(self.recording),
            self.instructor_key,
            self.trainee_key,
            seed,
            crowd,
            speed,
            market or CrowdSettings(),
        )
        # -P keeps a stray engine.py in the working folder from being run. In a session of its
        # own, the engine gets none of the terminal's signals, and ends only when its input does.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "engine"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
        )
        assert self._process.stdin
        self._process.stdin.write(json.encode(setup) + b"\n")

    @property
    def pid(self) -> int:
        return self._process.pid

    @cached_property
    def endpoint(self) -> str:
        assert self._process.stdout
        line = self._process.stdout.readline()
        if not line:
            self._process.wait()
            raise EngineError(f"The engine did not start: {self.last_words()}")
        ready = json.decode(line, type=Ready)
        if ready.error:
            raise EngineError(ready.error)
        return ready.endpoint

    def last_words(self) -> str | None:
        """Why the engine ended, or None while it runs."""
        code = self._process.poll()
        return None if code is None else self._error_output or f"it ended with code {code}."

    @cached_property
    def _error_output(self) -> str:
        assert self._process.stderr
        return self._process.stderr.read().decode(errors="replace").strip().rpartition("\n")[2]

    def close(self) -> None:
        process = self._process
        assert process.stdin and process.stdout and process.stderr
        process.stdin.close()
        try:
            process.wait(5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        with suppress(EngineError, ValueError):
            if self.endpoint.startswith("ipc://"):  # a killed engine leaves its folder behind
                shutil.rmtree(Path(self.endpoint.removeprefix("ipc://")).parent, ignore_errors=True)
        process.stdout.close()
        process.stderr.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
