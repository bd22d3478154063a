"""Starts a Facilitation over FIX 4.4, and prints its fills. Run it as: fix_client.py PORT"""

import os
import socket
import sys

import simplefix

SERIES = "XYZ270115C00050000"


class Client:
    def __init__(self, port: int, name: str) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.name, self.sent, self.parser = name, 0, simplefix.FixParser()
        self.send("A", f"98=0|108=30|141=Y|554={os.environ['BOXTERM_FIX_PASSWORD']}")

    def send(self, kind: str, body: str = "") -> None:
        self.sent += 1
        message = simplefix.FixMessage()
        message.append_strings(f"8=FIX.4.4|35={kind}|49={self.name}|56=BOXTERM".split("|"))
        message.append_pair(34, self.sent)
        message.append_utc_timestamp(52)
        message.append_strings(body.split("|") if body else [])
        self.socket.sendall(message.encode())

    def receive(self) -> dict[int, str]:
        while (message := self.parser.get_message()) is None:
            data = self.socket.recv(65536)
            if not data:
                raise SystemExit("The gateway has closed the connection.")
            self.parser.append_buffer(data)
        return {int(tag): value.decode() for tag, value in message.pairs}


def main() -> None:
    client = Client(int(sys.argv[1]), "router")
    sides = "552=2|54=1|11=customer|38=100|204=0|54=2|11=ours|38=100"
    client.send("s", f"548=first|9383=C|55={SERIES}|40=2|44=2.05|{sides}")
    while True:
        report = client.receive()
        if report[35] == "1":
            client.send("0", f"112={report[112]}")
        elif report.get(150) == "F":
            print(f"{report[11]}: {report[32]} @ {report[31]}. {report.get(58, '')}")
        elif report[35] != "6" and 58 in report:
            print(report[58])
        if report.get(11) == "customer" and report[151] == "0":
            return client.send("5")


if __name__ == "__main__":
    main()
