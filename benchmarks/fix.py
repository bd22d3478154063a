"""An order to its execution report through FIX, beside the same order on the native socket."""

import os
import sys
from datetime import date
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, sleep

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.fix.process import PASSWORD_VARIABLE, GatewayProcess
from engine.protocol.commands import ListSeries, PlaceOrder
from engine.protocol.instruments import Right, Series
from engine.protocol.terms import BUY, Role
from examples.fix_client import Client

ORDERS, PAUSE, TARGET = 500, 0.003, 2.0
SERIES = Series("XYZ", date(2027, 1, 15), 50_00, Right.CALL)


def main() -> int:
    native, through_fix = [], []
    with TemporaryDirectory() as home:
        os.environ.update({"BOXTERM_HOME": home, PASSWORD_VARIABLE: "benchmark"})
        with (
            EngineProcess(scene=[ListSeries(SERIES)]) as engine,
            Connection(engine.endpoint, engine.instructor_key, "native", Role.OFP) as seat,
        ):
            gateway = engine.gateway = GatewayProcess(engine, "127.0.0.1", 0)
            client = Client(gateway.port, "router")
            client.receive()
            for number in range(ORDERS):
                sleep(PAUSE)
                seat.poll()
                start = perf_counter()
                seat.request(PlaceOrder("native", SERIES.id, BUY, 1, 1_00))
                native.append((perf_counter() - start) * 1000)
                sleep(PAUSE)
                start = perf_counter()
                client.send("D", f"11={number}|55={SERIES.id}|54=1|38=1|40=2|44=1.00")
                while client.receive().get(150) != "0":
                    pass
                through_fix.append((perf_counter() - start) * 1000)
    later = median(through_fix) - median(native)
    print(f"  native socket, median {median(native):.2f} ms; FIX {median(through_fix):.2f} ms")
    print(f"  FIX is {later:.2f} ms later; the target is at most {TARGET:g} ms")
    return int(later > TARGET)


if __name__ == "__main__":
    sys.exit(main())
