"""The engine's one socket."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path
from time import monotonic, sleep
from types import SimpleNamespace
from typing import TYPE_CHECKING

import zmq

from engine.protocol import curve
from engine.protocol.launch import Setup, remove_socket
from engine.protocol.limits import MAX_MESSAGE_BYTES

if TYPE_CHECKING:
    from zmq.auth.thread import ThreadAuthenticator

UNREAD = 64  # from each client
LONGEST_TURN = 0.002  # so that a busy client cannot keep the news of a deadline waiting
BACKLOG = 1000
SILENCE_TOLERATED = 5000  # milliseconds; ZeroMQ answers for a client that is only busy
LONGEST_IPC_PATH = 100

# Plain numbers: combining pyzmq's flags for each seat costs more than the sending does.
_MORE, _LAST = int(zmq.DONTWAIT | zmq.SNDMORE), int(zmq.DONTWAIT)


class ListenError(Exception):
    pass


class Delivery(Enum):
    SENT = auto()
    BACKED_UP = auto()
    GONE = auto()


class Transport:
    def __init__(self, setup: Setup) -> None:
        self._context = zmq.Context()
        self._authenticator: ThreadAuthenticator | None = None
        self._socket = self._context.socket(zmq.ROUTER)
        self._socket.linger = 200
        self._socket.sndhwm = BACKLOG
        self._socket.router_mandatory = True
        self._socket.heartbeat_ivl, self._socket.heartbeat_timeout = 1000, SILENCE_TOLERATED
        # ZeroMQ drops an oversize sender silently, so its own limit is only a backstop to ours.
        self._socket.maxmsgsize = 256 * MAX_MESSAGE_BYTES
        self._socket.rcvhwm = UNREAD
        address, self._folder = setup.listen, None
        has_ipc = zmq.has("ipc") and sys.platform != "win32"
        if address.startswith("ipc://"):  # the same as before a crash
            self._folder = Path(address.removeprefix("ipc://")).parent
            self._folder.mkdir(0o700, exist_ok=True)
        elif not address:
            self._folder = _private_folder(Path(setup.sockets)) if has_ipc else None
            address = f"ipc://{self._folder}/engine" if self._folder else "tcp://127.0.0.1:*"
        self.endpoint = ""
        public = None if self._folder else self._encrypt(setup)
        try:
            self._socket.ipv6 = address.startswith("tcp://[")
            self._socket.bind(address)
        except zmq.ZMQError as error:
            self.close()
            raise ListenError(
                f"Cannot listen on {address}: {zmq.strerror(error.errno or 0)}."
            ) from None
        self.endpoint = self._socket.getsockopt_string(zmq.LAST_ENDPOINT)
        if public:
            self.endpoint = curve.with_key(self.endpoint, public)

    def _encrypt(self, setup: Setup) -> bytes:
        """Without an authenticator, CURVE would admit any key."""
        from zmq.auth.thread import ThreadAuthenticator  # it brings in asyncio

        if sys.platform == "win32":  # the authenticator needs a loop that can watch a socket
            import asyncio

            asyncio.set_event_loop_policy(asyncio.WindowsSelectorEventLoopPolicy())
        admitted = {curve.keypair(key)[0] for key in (setup.instructor_key, setup.trainee_key)}
        self._authenticator = ThreadAuthenticator(self._context)
        self._authenticator.log.disabled = True  # nobody reads the pipe that it would fill
        self._authenticator.start()
        guest_list = SimpleNamespace(callback=lambda domain, key: key in admitted)
        self._authenticator.configure_curve_callback("*", guest_list)
        public, private = curve.keypair(setup.curve_secret)
        self._socket.curve_publickey, self._socket.curve_secretkey = public, private
        self._socket.curve_server = True
        return public

    def receive(self, timeout: float) -> Iterator[tuple[bytes, bytes]]:
        """Each sender's address, with its message."""
        if not self._socket.poll(int(timeout * 1000)):
            if timeout < 0.001:  # finer than a poll can wait
                sleep(timeout)
            return
        until = monotonic() + LONGEST_TURN
        with suppress(zmq.Again):
            while monotonic() < until:
                address, *frames = self._socket.recv_multipart(zmq.DONTWAIT)
                yield address, b"".join(frames)

    def send(self, address: bytes, message: bytes) -> Delivery:
        try:
            self._socket.send(address, _MORE)
            self._socket.send(message, _LAST)
        except zmq.Again:
            return Delivery.BACKED_UP
        except zmq.ZMQError as error:
            if error.errno != zmq.EHOSTUNREACH:
                raise
            return Delivery.GONE
        return Delivery.SENT

    def close(self) -> None:
        self._socket.close()
        if self._authenticator:
            self._authenticator.stop()
        self._context.term()
        remove_socket(self.endpoint)


def _private_folder(preferred: Path) -> Path | None:
    """A new folder that only its owner can open, with a path that an endpoint can hold."""
    for parent in (preferred, Path(tempfile.gettempdir()), Path("/tmp")):
        fits = len(bytes(parent / "boxterm-12345678/engine")) <= LONGEST_IPC_PATH
        if fits and "#" not in str(parent) and str(parent).isprintable():
            with suppress(OSError):
                parent.mkdir(parents=True, exist_ok=True)
                return Path(tempfile.mkdtemp(prefix="boxterm-", dir=parent))
    return None
