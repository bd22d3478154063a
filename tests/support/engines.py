"""For tests of real engine processes: a seat on a bare socket, and ways to watch a process."""

import json
import subprocess
from itertools import count
from time import monotonic, sleep

import zmq

from tests.support.terminal import PATIENCE


def eventually(condition):
    deadline = monotonic() + PATIENCE
    while not (result := condition()):
        assert monotonic() < deadline, "It never happened."
        sleep(0.01)
    return result


def _ps(*arguments):
    return subprocess.run(["ps", *arguments], capture_output=True, text=True).stdout


def children_of(pid):
    rows = (line.split() for line in _ps("-A", "-o", "pid=", "-o", "ppid=").splitlines())
    return [int(child) for child, parent in rows if int(parent) == pid]


def is_running(pid):
    """An orphan that has ended stays a zombie where nothing reaps it, as in a container."""
    return _ps("-o", "stat=", "-p", str(pid)).strip()[:1] not in ("", "Z")


class RawSeat:
    """Speaks JSON over pyzmq with none of boxterm's client, and keeps all that it is sent."""

    def __init__(self, endpoint):
        self.socket = zmq.Context.instance().socket(zmq.DEALER)
        self.socket.linger = 0
        self.socket.connect(endpoint)
        self.messages = []
        self._ids = count(1)

    def receive(self):
        assert self.socket.poll(int(PATIENCE * 1000)), "The engine sent nothing."
        self.messages.append(json.loads(self.socket.recv()))
        return self.messages[-1]

    def hello(self, key, name="", role=None, **more):
        hello = {"type": "hello", "version": 1, "key": key, "name": name, "role": role}
        self.socket.send_json(hello | more)
        return self.receive()

    def send(self, type, **fields):
        id = next(self._ids)
        self.socket.send_json({"type": "request", "id": id, "body": {"type": type, **fields}})
        return id

    def reply_to(self, id):
        while True:
            for message in self.messages:
                assert message["type"] != "refused", message
                for reply in message["replies"]:
                    if reply["id"] == id:
                        return reply
            self.receive()

    def ask(self, type, **fields):
        return self.reply_to(self.send(type, **fields))

    def do(self, type, **fields):
        reply = self.ask(type, **fields)
        assert reply["rejection"] is None, reply
        return reply

    def catch_up(self):
        """The stream is in order, so after any reply nothing earlier is still on its way."""
        self.ask("clock")

    def events(self, type=None):
        found = [event for message in self.messages for event in message.get("events", [])]
        return [event for event in found if type in (None, event["type"])]

    @property
    def clock(self):
        return self.messages[-1]["clock"]
