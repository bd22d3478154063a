"""Cuts a stream of bytes into messages, and writes them."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime

from simplefix import FixMessage, FixParser, errors

from engine.protocol.names import printable

Pairs = list[tuple[int, str]]

LONGEST = 16 * 1024  # bytes in a message's body
_START = re.compile(rb"8=FIX[^\x01]{0,8}\x019=([0-9]{1,12})\x01")
_LONGEST_START, _TRAILER = 32, len(b"10=000\x01")


class Garbled(Exception):
    """The standard says to ignore such a message. The stream has been moved past its start."""


class Oversize(Exception):
    pass


def take(stream: bytearray) -> Pairs | None:
    """Removes the first message. None until a whole one has come."""
    start = _START.search(stream)
    if start is None:
        if len(stream) > 2 * _LONGEST_START:
            del stream[:-_LONGEST_START]
            raise Garbled
        return None
    first, length, body = start.start(), int(start[1]), start.end()
    if length > LONGEST:
        raise Oversize
    end = body + length
    if len(stream) < end + _TRAILER:
        return None
    whole = bytes(stream[first : end + _TRAILER])
    is_sound = stream[end - 1 : end + _TRAILER] == b"\x0110=%03d\x01" % (sum(whole[:-7]) % 256)
    is_sound &= stream[body : body + 3] == b"35="
    del stream[: end + _TRAILER if is_sound else first + 1]
    if not is_sound:
        raise Garbled
    return decode(whole)


def decode(whole: bytes) -> Pairs:
    parser = FixParser(allow_empty_values=True)
    parser.append_buffer(whole)
    try:
        message = parser.get_message()
    except (errors.ParsingError, ValueError, IndexError):
        raise Garbled from None
    if message is None:
        raise Garbled
    return [(int(tag), value.decode("latin-1")) for tag, value in message.pairs]


def encode(pairs: Iterable[tuple[int, object]]) -> bytes:
    """Empty values are left out, and no text can hold the byte that ends a field."""
    message = FixMessage()
    for tag, value in pairs:
        if value is not None and (text := printable(str(value), " ")):
            message.append_pair(tag, text.encode("latin-1", "replace"))
    return bytes(message.encode())


def timestamp(time: datetime | None = None) -> str:
    return (time or datetime.now(UTC)).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]


def read_timestamp(text: str) -> datetime | None:
    if not re.fullmatch(r"[0-9]{8}-[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?", text):
        return None
    try:
        return datetime.fromisoformat(f"{text[:8]}T{text[9:]}Z")
    except ValueError:
        return None
