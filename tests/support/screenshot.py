"""The README's picture: the real workstation and crowd, on a clock that moves only by steps."""

import asyncio
import os
import re
import sys
from contextlib import closing
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from time import sleep

from boxterm.client import spotlight
from boxterm.client.connection import Connection
from boxterm.client.process import EngineProcess
from boxterm.config import keymap
from boxterm.config.preferences import Preferences
from boxterm.workstation import actions, updates
from boxterm.workstation.app import Workstation
from boxterm.workstation.modes.free_play import FreePlay
from boxterm.workstation.state import desk
from engine.protocol.limits import MIN_SPEED
from engine.protocol.terms import Mechanism, Role
from engine.protocol.wire import SetClock, StepClock
from engine.view import values
from tests.support.pilot import Player

PICTURE = Path(__file__).resolve().parents[2] / "docs" / "screenshot.svg"
SEED = 1
START, EARLIEST, LATEST = 1000, 60_000, 300_000  # exchange milliseconds
STRIDE, REACTION = 350, 380
LEAST_EDGE = 1  # cents


class Maker(Player):
    async def settle(self):
        """Reads the socket itself, since the app's frames are off."""
        self.desk.send(SetClock(paused=True))
        while self.desk._awaited:
            assert self.desk.connection.connected
            updates.catch_up(self.desk)
            sleep(0.001)

    async def step(self, milliseconds):
        self.desk.send(StepClock(milliseconds))
        await self.settle()


async def answer(you, auction):
    """The keenest key that leaves some edge. False if none does."""
    value = values.value(you.desk.board, auction.instrument) or auction.price
    spare = int((auction.price - value) * auction.side.sign) - LEAST_EDGE
    if spare >= 0:
        await you.step(REACTION - (you.desk.connection.now - auction.time))
        await you.press("2" if spare else "1")
    return spare >= 0


def has_a_share_to_explain(you):
    told = you.desk.explanation
    return bool(
        told
        and told.mechanism is Mechanism.FACILITATION
        and 0 < told.allocation.quantity_for(you.desk.name) < told.quantity
    )


async def play(you):
    """Stops in a Facilitation that has been answered, with an earlier one explained below it."""
    await you.press("Q", "-", "-")
    seen = None
    while (now := you.desk.connection.now) < LATEST:
        you.desk.panels.history.sample(now, you.desk.board, you.desk.blotter)
        auction = you.desk.spotlight.shown
        if auction is not seen and auction.mechanism is Mechanism.FACILITATION:
            seen = auction
            if await answer(you, auction) and now > EARLIEST and has_a_share_to_explain(you):
                return
        await you.step(STRIDE)
    raise SystemExit("This seed never brings the scene about. Try another.")


async def take(engine):
    with Connection(engine.endpoint, engine.instructor_key) as stagehand:
        stagehand.request(SetClock(1.0, paused=True))
        stagehand.request(StepClock(START - stagehand.now))
    preferences = Preferences()
    with closing(FreePlay(engine, Role.MM)) as session:
        app = Workstation(session, keymap.load(preferences.keymap, actions.ACTIONS), preferences)
        app._frame = lambda: None  # so that the charts are sampled by exchange time alone
        async with app.run_test(size=(120, 40)) as pilot:
            you = Maker(pilot, None, None)
            await you.screen()
            await play(you)
            await you.screen()
            app._trading = None
            return app.export_screenshot(title="boxterm")


def self_contained(svg):
    """Without the web fonts and the credit, the picture fetches nothing."""
    svg = re.sub(r"\s*(@font-face \{.*?\}|<!--.*?-->)", "", svg, flags=re.DOTALL)
    fonts = "Fira Code, DejaVu Sans Mono, Menlo, Consolas, monospace; font-variant-ligatures: none"
    svg = svg.replace("Fira Code, monospace", fonts)
    svg = svg.replace("<text ", '<text xml:space="preserve" ')
    return "".join(f"{line.strip()}\n" for line in svg.splitlines() if line.strip())


def main():
    # Nothing on screen may depend on how fast this machine is.
    desk.NOTICE_SECONDS, updates.READING_SECONDS, spotlight.REACTION_TIME = inf, inf, 0
    seed = int(sys.argv[1]) if sys.argv[1:] else SEED
    with TemporaryDirectory() as home:
        os.environ["BOXTERM_HOME"] = home
        os.environ.pop("NO_COLOR", None)
        with EngineProcess(seed, crowd=True, speed=MIN_SPEED) as engine:
            PICTURE.write_text(self_contained(asyncio.run(take(engine))), encoding="utf-8")
    print(f"Saved {PICTURE}")


if __name__ == "__main__":
    main()
