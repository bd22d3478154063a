"""Typing, recalling and completing a line."""

from boxterm.client.process import EngineProcess
from engine.protocol.terms import Role
from tests.support.desks import plain
from tests.support.pilot import playing


def test_the_bar_keeps_a_bad_line_recalls_and_completes(seats):
    ofp, _ = seats
    ofp.run("notify")
    ofp.press(":", *"buy ten", "enter")
    assert ofp.desk.typing.editor.value == "buy ten"
    assert "column 5" in plain([ofp.desk.typing.error])
    ofp.press("up")
    assert ofp.desk.typing.editor.value == "notify"
    ofp.press("escape", ":", *"facil", "tab")
    assert ofp.desk.typing.editor.value == "facilitate "


async def test_history_outlasts_the_run(ofp):
    async with ofp() as you:
        await you.run("buy 7 @ 2.01")
    with EngineProcess() as second:
        async with playing(second, Role.OFP) as you:
            await you.press(":", "up", "up", "up")  # past the two lines that list the series
            await you.sees(": buy 7 @ 2.01")
