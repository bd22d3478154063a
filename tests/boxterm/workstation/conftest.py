from math import inf

import pytest

from boxterm.client import spotlight
from boxterm.workstation.state import desk
from engine.protocol.terms import Role
from tests.support.pilot import playing


@pytest.fixture
def timeless(monkeypatch):
    """What the screen shows does not depend on how fast the machine is."""
    monkeypatch.setattr(desk, "NOTICE_SECONDS", inf)
    monkeypatch.setattr(spotlight, "REACTION_TIME", 0)


@pytest.fixture
def ofp(engine, timeless):
    return lambda **options: playing(engine, Role.OFP, **options)


@pytest.fixture
def mm(engine, timeless):
    return lambda **options: playing(engine, Role.MM, **options)
