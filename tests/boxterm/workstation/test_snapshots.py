"""Each screen as text, at both sizes. After a deliberate change, read the diff that this makes:

pytest tests/boxterm/workstation/test_snapshots.py --snapshot-update
"""

import pytest

from tests.support.pilot import playing

pytestmark = pytest.mark.parametrize("size", [(80, 24), (120, 40)], ids=["80x24", "120x40"])


async def test_welcome(engine, size, snapshot):
    async with playing(engine, None, size) as you:
        assert await you.screen() == snapshot


async def test_the_ofp(ofp, size, snapshot):
    async with ofp(size=size) as you:
        you.bob.run("quote 30 @ 2.01 / 30 @ 2.09")
        await you.run("ticket buy 100 @ 2.10", "ticket sell 5 @ 2.08")
        await you.press("j", "f")
        assert await you.screen() == snapshot(name="form")
        await you.press("enter")
        await you.step(400)
        assert await you.screen() == snapshot(name="trading")
        you.bob.run("respond 20 @ 2.06")
        await you.step(600)
        await you.press("w")
        assert await you.screen() == snapshot(name="why")


async def test_the_market_maker(mm, size, snapshot):
    async with mm(size=size) as you:
        you.ann.run("series XYZ 2027-01-15 55 call as high", "away 50 @ 0.90 / 50 @ 1.00 in high")
        await you.press("up", "up", "Q", "j")
        you.ann.run("facilitate buy 60 @ 0.97 in high")
        await you.step(400)
        await you.press("2")
        assert await you.screen() == snapshot(name="trading")
        await you.press("ctrl+p")
        assert await you.screen() == snapshot(name="palette")
        await you.press("escape", "?")
        assert await you.screen() == snapshot(name="help")
        await you.press("escape", "c", "B", "down", "S", "enter")
        assert await you.screen() == snapshot(name="strategy")
