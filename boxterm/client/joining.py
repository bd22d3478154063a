"""Join codes, and the tokens that get a trainee the same seat back."""

import re
import zlib
from base64 import b32decode, b32encode
from binascii import Error as NotBase32
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from secrets import token_bytes

from msgspec import Struct

from boxterm.client.connection import Connection
from boxterm.client.process import EngineError
from boxterm.files import paths
from engine.protocol.terms import Role

_CODE = re.compile(
    r"(?:(?:trainee|instructor)@)?"
    r"(?P<address>(?:[\w.-]+|\[[0-9a-fA-F:]+\]):[0-9]{1,5})/(?P<keys>[a-zA-Z2-7]+)"
)
_PUBLIC_KEY, _CHECK = 32, 2  # bytes


class JoinCode(Struct, frozen=True):
    """`ROLE@HOST:PORT/KEYS`. With the engine's public key in it, nobody can pose as that."""

    address: str
    public_key: bytes
    key: str
    instructor: bool

    @classmethod
    def of(cls, endpoint: str, host: str, key: str, instructor: bool) -> "JoinCode":
        address, _, public = endpoint.partition("#")
        return cls(f"{host}:{address.rpartition(':')[2]}", bytes.fromhex(public), key, instructor)

    @classmethod
    def read(cls, text: str) -> "JoinCode":
        """Mail programs break lines and change case, so neither matters."""
        match = _CODE.fullmatch("".join(text.split()).strip("'\"."))
        if match is None:
            raise EngineError(
                "That is not a join code. One looks like trainee@127.0.0.1:7531/ab3de..."
            )
        try:
            data = b32decode(match["keys"] + "=" * (-len(match["keys"]) % 8), casefold=True)
        except NotBase32:
            data = b""
        body = data[:-_CHECK]
        if len(body) <= _PUBLIC_KEY + 1 or _checksum(body) != data[-_CHECK:]:
            raise EngineError("That join code is mistyped or cut short. Copy it again, whole.")
        return cls(match["address"], body[:_PUBLIC_KEY], body[_PUBLIC_KEY:-1].hex(), bool(body[-1]))

    @property
    def endpoint(self) -> str:
        return f"tcp://{self.address}#{self.public_key.hex()}"

    def __str__(self) -> str:
        body = self.public_key + bytes.fromhex(self.key) + bytes([self.instructor])
        role = "instructor" if self.instructor else "trainee"  # so that they are not mixed up
        keys = b32encode(body + _checksum(body)).decode().lower().rstrip("=")
        return f"{role}@{self.address}/{keys}"


@contextmanager
def take_seat(code: JoinCode, name: str, role: Role | None) -> Iterator[Connection]:
    """The token is locked while it is in use, so a second copy cannot push the first one out."""
    from engine.recording.locks import Lock

    folder = paths.seat_tokens()
    file = folder / sha256(code.public_key + name.encode()).hexdigest()[:24]
    lock, token = Lock(file), ""
    with ExitStack() as stack:
        stack.callback(lock.release)
        try:
            if role:  # an observer has no seat to keep, and leaves the token to whoever has
                folder.mkdir(0o700, parents=True, exist_ok=True)
                file.touch(0o600)
                token = file.read_text("ascii", "replace")[:100] if lock.take() else ""
            seat = Connection(code.endpoint, code.key, name, role, token=token, patience=5)
            stack.enter_context(seat)
            if role and seat.token != token:
                file.write_text(seat.token, "ascii")
        except OSError as error:
            raise EngineError(
                f"Cannot keep the seat's token in {folder}: {error.strerror}."
            ) from None
        yield seat


def exchange_secret(seed: int) -> str:
    """Tokens are kept by the engine's public key, so a resumed exchange must have the same one.

    It comes from a secret of this data folder's and the seed, which every rewind inherits.
    """
    try:
        paths.data().mkdir(parents=True, exist_ok=True)
        paths.serve_secret().touch(0o600)
        with paths.serve_secret().open("r+b") as file:
            if not (secret := file.read(100)):
                file.write(secret := token_bytes(32))
    except OSError:  # the exchange can still run, and the instructor can free a seat
        secret = token_bytes(32)
    return sha256(secret + str(seed).encode()).hexdigest()


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(4)[-_CHECK:]
