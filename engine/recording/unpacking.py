"""Reading a blob of a recording, which may have come from a stranger."""

import re
import zlib

from engine.protocol.limits import CONTROL_PATTERN
from engine.protocol.names import printable

MB = 1024 * 1024
# Real blobs shrink to between a fifth and a fiftieth.
ALWAYS_ALLOWED, MOST_TIMES, MOST_BYTES = 8 * MB, 100, 128 * MB

_ESCAPES = {"b": "\b", "f": "\f", "n": "\n", "r": "\r"}
_ESCAPE_OR_CONTROL = re.compile(rf"\\u(?![dD][89a-fA-F])([0-9a-fA-F]{{4}})|\\(.)|{CONTROL_PATTERN}")


def unpack(blob: bytes) -> bytes:
    """The JSON, with nothing in its strings that a terminal would take as an instruction.

    Raises ValueError if it is too large, and zlib.error.
    """
    most = min(MOST_BYTES, max(ALWAYS_ALLOWED, MOST_TIMES * len(blob)))
    inflater = zlib.decompressobj()
    data = inflater.decompress(blob, most)
    if not inflater.eof:
        if len(data) < most:
            raise zlib.error("a part of it is cut short")
        raise ValueError(f"a part of it unpacks to more than the limit of {most // MB} MB")
    if data.isascii() and b"\\" not in data and b"\x7f" not in data:
        return data
    return _ESCAPE_OR_CONTROL.sub(_harmless, data.decode()).encode()


def _harmless(found: re.Match[str]) -> str:
    if found[0] in "\r\n":  # JSON allows these only between its values
        return found[0]
    meant = chr(int(found[1], 16)) if found[1] else _ESCAPES.get(found[2], found[2] or found[0])
    return found[0] if meant == "\t" or printable(meant) == meant else printable(meant)
