"""docs/screenshot.svg: the real workstation and crowd, on a clock that moves only by steps."""

import asyncio
import os
import re
from contextlib import closing
from math import inf
from tempfile import TemporaryDirectory
from time import sleep

from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.config import keymap
from boxterm.config.preferences import Preferences
from boxterm.session import current_auction
from boxterm.workstation import actions, updates
from boxterm.workstation.app import Workstation
from boxterm.workstation.modes.free_play import FreePlay
from boxterm.workstation.state import desk as desk_module
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import AuctionStarted
from engine.protocol.limits import MIN_SPEED
from engine.protocol.terms import Mechanism, Role
from engine.protocol.wire import Control, Reply, SetClock, StepClock
from engine.view import values

SEED = 1
START, EARLIEST, LATEST = 1000, 60_000, 300_000  # exchange milliseconds
STRIDE, REACTION = 350, 380
LEAST_EDGE = 1  # cents


def _send(desk: Desk, control: Control) -> None:
    """Reads the socket until the reply, since the app's frames are off."""
    replies: list[Reply] = []
    desk.session.submit(control, then=replies.append, quiet=True)
    while not replies:
        assert desk.connection.connected
        updates.catch_up(desk)
        sleep(0.001)


def _press(desk: Desk, *keys: str) -> None:
    for key in keys:
        actions.press(desk, key)
        _send(desk, SetClock(paused=True))


def _step(desk: Desk, milliseconds: int) -> None:
    _send(desk, StepClock(milliseconds))
    _send(desk, SetClock(paused=True))  # and what the step made the desk send


def _answer(desk: Desk, auction: AuctionStarted) -> bool:
    """The keenest key that leaves some edge. False if none does."""
    value = values.value(desk.board, auction.instrument) or auction.price
    spare = int((auction.price - value) * auction.side.sign) - LEAST_EDGE
    if spare >= 0:
        _step(desk, REACTION - (desk.connection.now - auction.time))
        _press(desk, "2" if spare else "1")
    return spare >= 0


def _has_a_share_to_explain(desk: Desk) -> bool:
    told = desk.explanation
    return bool(
        told
        and told.mechanism is Mechanism.FACILITATION
        and 0 < told.allocation.quantity_for(desk.name) < told.quantity
    )


def _play(desk: Desk) -> None:
    """Stops in a Facilitation that has been answered, with an earlier one explained below it."""
    _press(desk, "Q", "-", "-")
    seen = None
    while (now := desk.connection.now) < LATEST:
        desk.panels.history.sample(now, desk.board, desk.blotter)
        auction = desk.responder.current.shown
        if auction and auction is not seen and auction.mechanism is Mechanism.FACILITATION:
            seen = auction
            if _answer(desk, auction) and now > EARLIEST and _has_a_share_to_explain(desk):
                return
        _step(desk, STRIDE)
    raise SystemExit("This seed never brings such a Facilitation about. Try another.")


async def _take(engine: EngineProcess) -> str:
    with Connection(engine.endpoint, engine.instructor_key) as instructor:
        instructor.request(SetClock(1.0, paused=True))
        instructor.request(StepClock(START - instructor.now))
    preferences = Preferences()
    with closing(FreePlay(engine, Role.MM)) as mode:
        app = Workstation(mode, keymap.load(preferences.keymap, actions.ACTIONS), preferences)
        # So that the charts are sampled by exchange time alone.
        app._frame = lambda: None  # type: ignore[method-assign]
        async with app.run_test(size=(120, 40)) as pilot:
            await pilot.pause(0)
            assert app.desk
            _play(app.desk)
            for _ in range(2):  # the first repaint may change the layout
                app._repaint()
                await pilot.pause(0)
            app._trading = None  # no repaint while the pilot takes the widgets away
            return app.export_screenshot(title="boxterm")


def self_contained(svg: str) -> str:
    """Without the web fonts and the credit, the picture fetches nothing."""
    svg = re.sub(r"\s*(@font-face \{.*?\}|<!--.*?-->)", "", svg, flags=re.DOTALL)
    fonts = "Fira Code, DejaVu Sans Mono, Menlo, Consolas, monospace; font-variant-ligatures: none"
    svg = svg.replace("Fira Code, monospace", fonts)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')
    return "".join(f"{line.strip()}\n" for line in svg.splitlines() if line.strip())


def svg(seed: int) -> str:
    # Nothing on screen may depend on how fast this machine is.
    desk_module.NOTICE_SECONDS = updates.READING_SECONDS = inf
    current_auction.REACTION_TIME = 0
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        os.environ.pop("NO_COLOR", None)
        with EngineProcess(seed, crowd=True, speed=MIN_SPEED) as engine:
            return self_contained(asyncio.run(_take(engine)))
