"""Starts an engine process that cannot outlive this one."""

import subprocess
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, suppress
from functools import cached_property
from pathlib import Path
from secrets import token_hex
from typing import Protocol

from msgspec import json, structs

from boxterm.errors import ExplainedError
from boxterm.files import paths
from engine.protocol.commands import Command
from engine.protocol.crowd import CrowdSettings
from engine.protocol.launch import Ready, Setup, as_line, fresh_name, from_line, remove_socket
from engine.protocol.limits import speed_objection
from engine.protocol.wire import ClockReading

KEY_BYTES = 12


class EngineError(ExplainedError):
    """The engine could not start, refused a seat, or has gone."""


class Gateway(Protocol):
    """A FIX gateway that runs beside an engine."""

    store: Path
    announcement: str

    def close(self) -> None: ...


class EngineProcess(AbstractContextManager["EngineProcess"]):
    """Returns at once, so the caller can do its own starting meanwhile; `endpoint` waits.

    With `resume`, the recording exists and is carried on. `listen` is a TCP address.
    """

    program: tuple[str, ...] = ("-m", "engine")
    gateway: Gateway | None = None  # it is closed with the engine

    def __init__(
        self,
        seed: int = 0,
        crowd: bool = False,
        speed: float = 1.0,
        recording: Path | None = None,
        market: CrowdSettings | None = None,
        *,
        resume: bool = False,
        paused: bool = False,
        listen: str = "",
        curve_secret: str = "",
        scene: Sequence[Command] = (),
    ) -> None:
        if objection := speed_objection(speed):
            raise EngineError(objection)
        self.recording = (recording or paths.recordings() / fresh_name()).absolute()
        self.instructor_key, self.trainee_key = token_hex(KEY_BYTES), token_hex(KEY_BYTES)
        self._setup = Setup(
            str(paths.sockets()),
            str(self.recording),
            self.instructor_key,
            self.trainee_key,
            seed,
            crowd,
            speed,
            market or CrowdSettings(),
            branches=str(paths.recordings()),
            automatic=recording is None,
            resume=resume,
            paused=paused,
            listen=listen,
            curve_secret=curve_secret or token_hex(32),
            scene=json.encode(scene).decode(),
        )
        self._start()

    def _start(self) -> None:
        # -P keeps a stray engine.py in the working folder from being run. In a session of its
        # own, the engine gets none of the terminal's signals, and ends only when its input does.
        self._process = subprocess.Popen(
            [sys.executable, "-P", *self.program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # on Windows
        )
        assert self._process.stdin
        line = memoryview(as_line(self._setup))
        with suppress(BrokenPipeError):  # `ready` will say why
            while line:
                line = line[self._process.stdin.write(line) :]

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def endpoint(self) -> str:
        return self.ready.endpoint

    @cached_property
    def ready(self) -> Ready:
        assert self._process.stdout
        line = self._process.stdout.readline()
        if not line:
            self._process.wait()
            raise EngineError(f"The engine did not start: {self.last_words()}")
        ready = from_line(line, Ready)
        if ready.error:
            raise EngineError(ready.error)
        self.recording = Path(ready.recording)
        return ready

    def revive(self, clock: ClockReading, recording: Path | None = None) -> bool:
        """If the engine was killed, starts another on its address and recording, without waiting.

        One that stopped for a cause of its own, such as a full disk, would only stop again.
        """
        code = self._process.poll()
        # On Windows a killed process has a positive code too, but it has had no last words.
        if not code or (code > 0 and self._error_output):
            return False
        self.recording = recording or self.recording  # a rewind goes on in another
        self._setup = structs.replace(
            self._setup,
            recording=str(self.recording),
            resume=True,
            scene="",
            listen=self.endpoint.partition("#")[0],
            speed=clock.speed,
            paused=clock.paused,
        )
        self._close_pipes()
        self.__dict__.pop("_error_output", None)
        self._start()
        return True

    def last_words(self) -> str | None:
        """Why the engine ended, or None while it runs."""
        code = self._process.poll()
        return None if code is None else self._error_output or f"it ended with code {code}."

    @cached_property
    def _error_output(self) -> str:
        assert self._process.stderr and self._process.stdout
        for line in self._process.stdout:  # from one that was revived, and could not start
            if error := from_line(line, Ready).error:
                return error
        return self._process.stderr.read().decode(errors="replace").strip().rpartition("\n")[2]

    def close(self) -> None:
        if self.gateway:
            self.gateway.close()
        process = self._process
        assert process.stdin
        process.stdin.close()
        try:
            process.wait(5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        with suppress(EngineError, ValueError):
            remove_socket(self.endpoint)  # a killed engine leaves it behind
        self._close_pipes()

    def _close_pipes(self) -> None:
        for pipe in filter(None, (self._process.stdin, self._process.stdout, self._process.stderr)):
            pipe.close()

    def __exit__(self, *_: object) -> None:
        self.close()
