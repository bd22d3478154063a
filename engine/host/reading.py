"""From a client's bytes to a message, or to the reason why they are none."""

from contextlib import suppress

from msgspec import DecodeError, Struct, json

from engine.protocol import wire
from engine.protocol.limits import MAX_MESSAGE_BYTES

_FAULTS = (DecodeError, UnicodeError, RecursionError)
_decode = json.Decoder(wire.ClientMessage).decode


class Unreadable(Exception):
    pass


class _AnyHello(Struct, tag="hello"):
    version: int


def read(data: bytes) -> wire.ClientMessage:
    if len(data) > MAX_MESSAGE_BYTES:
        raise Unreadable(f"A message is at most {MAX_MESSAGE_BYTES:,} bytes.")
    try:
        message: wire.ClientMessage = _decode(data)
    except _FAULTS as error:
        with suppress(*_FAULTS):  # another version's hello may have another shape
            if (version := json.decode(data, type=_AnyHello).version) != wire.VERSION:
                return wire.Hello(version, "")
        raise Unreadable(f"The message cannot be read: {str(error)[:200]}.") from None
    return message
