"""A resting Complex Order trades as soon as it can, whatever change it was that allowed it."""

import pytest
from msgspec.structs import replace

from engine.core import Core
from engine.protocol.commands import SetSetting
from engine.protocol.events import BookChanged, SettingsChanged
from engine.protocol.settings import Setting
from tests.support.random_strategies import SCENE, RandomStrategies


@pytest.mark.parametrize("seed", [84, 106, 124, 261])
def test_a_second_look_at_every_book_finds_nothing_to_do(seed):
    core = Core()
    commands, state = RandomStrategies(seed, core.market), core.market.state
    for action in (*SCENE, *[None] * 500):
        action = action or commands.next()
        core.advance(core.now + action) if isinstance(action, int) else core.apply(core.now, action)
        books = dict(core.view.board.books)
        state.changed.update(state.listings)
        unchanged = SetSetting(Setting.UPIP, int(state.settings.upip))
        for event in core.apply(core.now, unchanged).events:
            if not isinstance(event, SettingsChanged):
                assert isinstance(event, BookChanged), action
                assert event == replace(books[event.instrument], time=core.now), action
