"""Starts the gateway beside an engine, and again if it is killed."""

import os
import subprocess
import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from secrets import token_urlsafe
from threading import Event, Lock, Thread

from msgspec import Struct, json
from msgspec.structs import replace

from boxterm.client.process import EngineError, EngineProcess
from boxterm.files import paths

PASSWORD_VARIABLE = "BOXTERM_FIX_PASSWORD"
LOOPBACK, EVERYWHERE = "127.0.0.1", "0.0.0.0"
REACHED_AT = {EVERYWHERE: LOOPBACK, "[::]": "[::1]"}  # from this machine, what listens everywhere
RESTART_PAUSE = 0.1


class GatewaySetup(Struct, frozen=True):
    host: str
    port: int
    password: str
    endpoint: str
    key: str
    store: str


def address(text: str) -> tuple[str, int]:
    """From `[HOST:]PORT`. Raises EngineError."""
    host, _, port = text.rpartition(":")
    if not (port.isascii() and port.isdigit() and len(port) < 6 and int(port) < 2**16):
        raise EngineError(f"--fix takes PORT or HOST:PORT, with a port up to 65535, not '{text}'.")
    return host.strip("[]") or LOOPBACK, int(port)


class GatewayProcess:
    """In a class its seats are trainees', and its file is kept for `serve --resume`."""

    def __init__(
        self,
        engine: EngineProcess,
        host: str,
        port: int,
        in_a_class: bool = False,
        resume: bool = False,
    ) -> None:
        given, endpoint = os.environ.get(PASSWORD_VARIABLE), engine.endpoint
        name = sha256(os.fsencode(engine.recording)).hexdigest()[:16]
        self.store, self._is_kept = paths.data() / "fix" / f"{name}.sqlite", in_a_class
        if not resume:
            self._remove_store()
        key = engine.trainee_key if in_a_class else engine.instructor_key
        for everywhere, local in REACHED_AT.items():
            endpoint = endpoint.replace(f"//{everywhere}:", f"//{local}:")
        self._setup = GatewaySetup(
            host, port, given or token_urlsafe(9), endpoint, key, str(self.store)
        )
        self._closing, self._starting = Event(), Lock()
        self._start()
        password = f"in {PASSWORD_VARIABLE}" if given else self._setup.password
        self.announcement = f"FIX is on {host}:{self.port}, as BOXTERM. The password is {password}"
        Thread(target=self._keep_running, daemon=True).start()

    @property
    def port(self) -> int:
        return self._setup.port

    @property
    def pid(self) -> int:
        return self._process.pid

    def close(self) -> None:
        self._closing.set()
        with self._starting, self._process as process:
            assert process.stdin
            with suppress(OSError):
                process.stdin.close()
            try:
                process.wait(3)
            except subprocess.TimeoutExpired:
                process.kill()
        if not self._is_kept:
            self._remove_store()

    def _start(self) -> None:
        process = self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "boxterm.fix"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            start_new_session=True,
        )
        assert process.stdin and process.stdout
        process.stdin.write(json.encode(self._setup) + b"\n")
        answer = process.stdout.readline().decode(errors="replace").strip()
        if not answer.isdigit():
            process.communicate()
            where = f"{self._setup.host}:{self.port}"
            raise EngineError(f"Cannot listen for FIX on {where}: {answer or 'it did not start'}.")
        self._setup = replace(self._setup, port=int(answer))

    def _keep_running(self) -> None:
        while not self._closing.wait(RESTART_PAUSE):
            with self._starting, suppress(EngineError, OSError):
                if self._process.poll() is not None and not self._closing.is_set():
                    with self._process:  # which closes its pipes
                        self._start()

    def _remove_store(self) -> None:
        for suffix in ("", "-wal", "-shm"):
            with suppress(OSError):
                Path(f"{self.store}{suffix}").unlink()
