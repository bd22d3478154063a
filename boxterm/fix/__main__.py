"""The gateway's process. It reads its setup from its input, and ends when that closes."""

import gc
import os
import sys
from threading import Event, Thread

from msgspec import json

from boxterm.fix.gateway import Gateway
from boxterm.fix.process import GatewaySetup


def main() -> int:
    setup = json.decode(sys.stdin.buffer.readline(), type=GatewaySetup)
    try:
        gateway = Gateway(setup)
    except OSError as error:
        print(
            os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror,
            flush=True,
        )
        return 2
    print(gateway.port, flush=True)
    stop = Event()

    def wait_for_the_parent() -> None:
        os.read(0, 1)
        stop.set()

    Thread(target=wait_for_the_parent, daemon=True).start()
    gc.freeze()
    gateway.run(stop)
    return 0


if __name__ == "__main__":
    sys.exit(main())
