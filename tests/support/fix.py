"""A FIX client that shares no code with the gateway."""

import re
import socket
from datetime import UTC, datetime

PASSWORD = "open sesame"


def now():
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S")


def framed(body, version="FIX.4.4"):
    text = f"8={version}|9={len(body) + 1}|{body}|".replace("|", "\x01").encode("latin-1")
    return text + b"10=%03d\x01" % (sum(text) % 256)


class FixClient:
    def __init__(self, port, name, version="FIX.4.4", sent=0):
        self.name, self.version, self.sent, self.stream = name, version, sent, b""
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)
        # Otherwise each message but the first of a burst waits 40 ms for an acknowledgement.
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.received = []

    def log_on(self, more="", password=PASSWORD, interval=30):
        secret = f"95={len(password)}|96=" if self.version == "FIX.4.2" else "554="
        self.send("A", f"98=0|108={interval}|{secret}{password}{more}")
        return self.next()

    def send(self, kind, body="", number=None):
        self.sent += number is None
        head = f"35={kind}|34={number or self.sent}|49={self.name}|52={now()}|56=BOXTERM"
        self.socket.sendall(framed(f"{head}|{body}".rstrip("|"), self.version))

    def next(self):
        """None once the gateway has hung up."""
        while not (end := re.search(rb"\x0110=\d{3}\x01", self.stream)):
            try:
                data = self.socket.recv(65536)
            except ConnectionResetError:
                data = b""
            if not data:
                return None
            self.stream += data
        whole, self.stream = self.stream[: end.end()], self.stream[end.end() :]
        fields = whole.decode("latin-1").split("\x01")[:-1]
        assert whole == framed("|".join(fields[2:-1]), self.version)
        self.received.append({int(t): v for t, _, v in (each.partition("=") for each in fields)})
        return self.received[-1]

    def settle(self):
        """All that the messages so far have led to."""
        self.send("1", "112=settled")
        return list(iter(lambda: None if 112 in (each := self.next()) else each, None))

    def ask(self, kind, body):
        self.send(kind, body)
        return [each for each in self.settle() if each[35] != "6"]

    def until(self, tag, value):
        while (message := self.next()).get(tag) != value:
            pass
        return message


def of(message, *tags):
    return tuple(message.get(tag) for tag in tags)
