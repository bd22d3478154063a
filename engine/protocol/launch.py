"""How a parent starts the engine: one line of JSON to its input, and one back from its output."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path
from secrets import token_hex

from msgspec import Struct

from engine.protocol.crowd import CrowdSettings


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


class Ready(Struct, frozen=True):
    endpoint: str = ""
    error: str = ""
    recording: str = ""


def remove_socket(endpoint: str) -> None:
    """With its folder, unless something else is in there."""
    if endpoint.startswith("ipc://"):
        with suppress(OSError):
            (path := Path(endpoint.removeprefix("ipc://"))).unlink(missing_ok=True)
            path.parent.rmdir()


def fresh_name() -> str:
    return f"{datetime.now():%Y%m%d-%H%M%S}-{token_hex(2)}.boxrec"
