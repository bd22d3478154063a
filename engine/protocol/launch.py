"""How a parent starts the engine: one line of JSON to its input, and one back from its output."""

import json
import os
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from secrets import randbelow, token_hex
from typing import TypeVar
from urllib.parse import unquote_to_bytes

from msgspec import Struct, convert, to_builtins

from engine.protocol.crowd import CrowdSettings
from engine.protocol.names import printable


class Setup(Struct, frozen=True):
    sockets: str  # the folder in which to make a private one for the socket
    recording: str
    instructor_key: str
    trainee_key: str
    seed: int = 0
    crowd: bool = False
    speed: float = 1.0
    market: CrowdSettings = CrowdSettings()
    branches: str = ""  # the folder for the recordings that rewinding starts
    automatic: bool = True  # the user did not name the recording, so it may be pruned
    resume: bool = False  # the recording exists; its seed, crowd and market hold
    paused: bool = False  # otherwise the clock starts with the first seat
    listen: str = ""  # an address; by default a socket in a private folder
    curve_secret: str = ""
    scene: str = ""  # a JSON list of the commands that a new exchange begins with


class Ready(Struct, frozen=True):
    endpoint: str = ""
    error: str = ""
    recording: str = ""


Line = TypeVar("Line", Setup, Ready)


def as_line(message: Setup | Ready) -> bytes:
    """The standard library's JSON can carry a path that is not UTF-8, and msgspec's cannot."""
    return json.dumps(to_builtins(message)).encode() + b"\n"


def from_line(line: bytes, kind: type[Line]) -> Line:
    return convert(json.loads(line), kind)


def path_text(path: Path) -> str:
    """For the wire. A path that is not UTF-8 goes as a `file:` address."""
    return str(path) if printable(str(path)) == str(path) else path.as_uri()


def path_from(text: str) -> Path:
    is_address = text.startswith("file://")
    return Path(os.fsdecode(unquote_to_bytes(text.removeprefix("file://"))) if is_address else text)


def remove_socket(endpoint: str) -> None:
    """With its folder, unless something else is in there."""
    if endpoint.startswith("ipc://"):
        with suppress(OSError):
            (path := Path(endpoint.removeprefix("ipc://"))).unlink(missing_ok=True)
            path.parent.rmdir()


def fresh_name() -> str:
    return f"{datetime.now():%Y%m%d-%H%M%S}-{token_hex(2)}.boxrec"


def random_seed() -> int:
    """Short enough to type again."""
    return randbelow(1_000_000)
