from types import SimpleNamespace

import pytest

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.fix.process import GatewayProcess
from boxterm.language.parser import parse
from boxterm.language.scope import LiveScope
from engine.protocol.wire import StepClock
from tests.support.fix import PASSWORD, FixClient

SCENE = """participant ofp1 ofp
participant fund ofp
participant mm1 mm
participant mm2 mm
series XYZ 2027-01-15 55 call
away 100 @ 0.50 / 100 @ 0.60 in XYZ Jan 55 C
series XYZ 2027-01-15 50 call
away 100 @ 2.00 / 100 @ 2.10 in XYZ Jan 50 C"""


@pytest.fixture
def exchange(home, monkeypatch):
    """A paused exchange with its gateway."""
    monkeypatch.setenv("BOXTERM_FIX_PASSWORD", PASSWORD)
    clients = []
    with (
        EngineProcess(paused=True) as engine,
        Connection(engine.endpoint, engine.instructor_key, reveal=True) as desk,
    ):
        gateway = engine.gateway = GatewayProcess(engine, "127.0.0.1", 0)

        def type_in(line):
            scope = LiveScope(desk.view)
            scope.selected = "XYZ270115C00050000"
            assert desk.request(parse(line, scope).action).rejection is None

        def connect(name, version="FIX.4.4", sent=0, logs_on=True):
            clients.append(client := FixClient(gateway.port, name, version, sent))
            if logs_on:
                assert client.log_on()[35] == "A"
            return client

        for line in SCENE.splitlines():
            type_in(line)
        yield SimpleNamespace(
            gateway=gateway,
            desk=desk,
            type=type_in,
            connect=connect,
            second=lambda: desk.request(StepClock(1000)),
        )
        for client in clients:
            client.socket.close()
