"""The whole workstation under Textual's pilot, on a real engine whose clock is paused."""

import asyncio
from contextlib import ExitStack, asynccontextmanager, closing
from itertools import count

from textual import events

from boxterm.config import keymap
from boxterm.config.preferences import Preferences
from boxterm.workstation.actions import ACTIONS
from boxterm.workstation.app import Workstation
from boxterm.workstation.modes.free_play import FreePlay
from engine.protocol.terms import Role
from engine.protocol.wire import SetClock, StepClock
from tests.support.desks import Trader

START = 600_000  # exchange milliseconds; later than any machine takes to pause the clock
MOST_PASSES = 200


class Player:
    """The user's keys and screen. `ann` is another OFP, and `bob` another market maker."""

    def __init__(self, pilot, ann, bob):
        self.pilot, self.app, self.ann, self.bob = pilot, pilot.app, ann, bob

    @property
    def desk(self):
        return self.app.desk

    async def settle(self):
        """Returns once every request has its reply, and so have those that the replies led to."""
        if self.desk:
            self.desk.session.submit(SetClock(paused=True))
            while self.desk.session.requests.unanswered:
                assert self.desk.connection.connected
                if self.app._exception:  # it will never read the reply
                    raise self.app._exception
                await asyncio.sleep(0.001)

    async def press(self, *keys):
        await self.settle()
        for key in keys:
            await self.app.on_event(events.Key(key, key if len(key) == 1 else None))
        await self.settle()

    async def run(self, *lines):
        for line in lines:
            await self.press(":", *line, "enter")
            assert self.desk.typing is None, await self.screen()

    async def step(self, milliseconds):
        await self.settle()
        self.desk.session.submit(StepClock(milliseconds))
        await self.settle()

    async def screen(self):
        await self.settle()
        # A repaint may change the layout, and a new size may change what a widget draws.
        for passes in count(1):
            self.app._repaint()
            await self.pilot.pause(0)
            if passes > 1 and not self._has_more_to_draw():
                break
            assert passes < MOST_PASSES, "the screen never comes to rest"
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips).replace("\u00a0", " ")

    def _has_more_to_draw(self):
        screen = self.app.screen
        widgets = [*screen.walk_children(with_self=True), *screen._compositor.visible_widgets]
        return screen._callbacks or any(
            each.message_queue_size or each._layout_required or each._scroll_required
            for each in widgets
        )

    async def sees(self, *phrases):
        screen = await self.screen()
        for phrase in phrases:
            assert phrase in screen, f"{phrase!r} is not on the screen:\n{screen}"
        return screen


@asynccontextmanager
async def playing(engine, role, size=(80, 24), preferences=None):
    """One series, XYZ Jan 50 C, at 2.00 / 2.10 away. With no stock price, its value is 2.05."""
    preferences = preferences or Preferences()
    with ExitStack() as stack:
        ann, bob = Trader(engine, "ann", Role.OFP), Trader(engine, "bob", Role.MM)
        stack.enter_context(ann.connection)
        stack.enter_context(bob.connection)
        ann.step(START - ann.connection.now)
        ann.run("series XYZ 2027-01-15 50 call", "away 100 @ 2.00 / 100 @ 2.10")
        keys = keymap.load(preferences.keymap, ACTIONS)
        app = Workstation(stack.enter_context(closing(FreePlay(engine, role))), keys, preferences)
        async with app.run_test(size=size) as pilot:
            player = Player(pilot, ann, bob)
            await player.screen()
            try:
                yield player
            finally:
                app._trading = None  # no repaint while the pilot takes the widgets away
