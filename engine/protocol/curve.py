"""The keys of a TCP connection. An endpoint carries the engine's: `tcp://HOST:PORT#HEX`."""

from hashlib import sha256

import zmq
from zmq.utils import z85


def keypair(secret: str) -> tuple[bytes, bytes]:
    """The public and the private key that follow from a secret, in ZeroMQ's Z85."""
    private: bytes = z85.encode(sha256(b"boxterm curve " + secret.encode()).digest())
    return zmq.curve_public(private), private


def with_key(address: str, public: bytes) -> str:
    return f"{address}#{z85.decode(public).hex()}"


def connect(socket: "zmq.Socket[bytes]", endpoint: str, key: str) -> None:
    address, _, server = endpoint.partition("#")
    if server:
        public, private = keypair(key)
        socket.set(zmq.CURVE_SERVERKEY, z85.encode(bytes.fromhex(server)))
        socket.set(zmq.CURVE_PUBLICKEY, public)
        socket.set(zmq.CURVE_SECRETKEY, private)
    socket.set(zmq.IPV6, address.startswith("tcp://["))
    socket.connect(address)
