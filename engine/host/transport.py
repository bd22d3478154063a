"""The engine's one socket."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path

import zmq

from engine.protocol.limits import MAX_MESSAGE_BYTES

BATCH = 64  # so that a busy client cannot keep a deadline waiting
BACKLOG = 1000
LONGEST_IPC_PATH = 100


class Delivery(Enum):
    SENT = auto()
    BACKED_UP = auto()
    GONE = auto()


class Transport:
    def __init__(self, sockets: Path) -> None:
        self._context = zmq.Context()
        self._socket = self._context.socket(zmq.ROUTER)
        self._socket.linger = 200
        self._socket.sndhwm = BACKLOG
        self._socket.router_mandatory = True
        # ZeroMQ drops an oversize sender silently, so its own limit is only a backstop to ours.
        self._socket.maxmsgsize = 256 * MAX_MESSAGE_BYTES
        self._folder = _private_folder(sockets) if zmq.has("ipc") else None
        self._socket.bind(f"ipc://{self._folder}/engine" if self._folder else "tcp://127.0.0.1:*")
        self.endpoint = self._socket.getsockopt_string(zmq.LAST_ENDPOINT)

    def receive(self, timeout: float) -> Iterator[tuple[bytes, bytes]]:
        """Each sender's address, with its message."""
        if not self._socket.poll(round(timeout * 1000 + 0.5) if timeout else 0):
            return
        with suppress(zmq.Again):
            for _ in range(BATCH):
                address, *frames = self._socket.recv_multipart(zmq.DONTWAIT)
                yield address, b"".join(frames)

    def send(self, address: bytes, message: bytes) -> Delivery:
        try:
            self._socket.send_multipart([address, message], zmq.DONTWAIT)
        except zmq.Again:
            return Delivery.BACKED_UP
        except zmq.ZMQError as error:
            if error.errno != zmq.EHOSTUNREACH:
                raise
            return Delivery.GONE
        return Delivery.SENT

    def close(self) -> None:
        self._socket.close()
        self._context.term()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)


def _private_folder(preferred: Path) -> Path | None:
    """A new folder that only its owner can open, with a path short enough for a socket."""
    for parent in (preferred, Path(tempfile.gettempdir()), Path("/tmp")):
        if len(bytes(parent / "boxterm-12345678/engine")) <= LONGEST_IPC_PATH:
            with suppress(OSError):
                parent.mkdir(parents=True, exist_ok=True)
                return Path(tempfile.mkdtemp(prefix="boxterm-", dir=parent))
    return None
