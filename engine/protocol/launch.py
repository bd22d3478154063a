"""How a parent starts the engine: one line of JSON to its input, and one back from its output."""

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


class Ready(Struct, frozen=True):
    endpoint: str = ""
    error: str = ""
