"""How the desk follows the market: the bell, and forgetting what a rewind has undone."""

import pytest

from boxterm.config.preferences import Preferences

LATER_SERIES = "series XYZ 2027-01-15 55 call as later"


@pytest.mark.parametrize(("bell", "rings"), [(True, 1), (False, 0)])
async def test_the_bell_rings_for_the_broadcasts_of_others(ofp, bell, rings):
    async with ofp(preferences=Preferences(bell=bell)) as you:
        rung = []
        you.app.bell = lambda: rung.append(True)
        await you.run("facilitate buy 100 @ 2.05")
        await you.step(1000)
        you.ann.run("facilitate buy 100 @ 2.05")
        await you.settle()
        assert len(rung) == rings


async def test_a_rewind_drops_the_picked_legs_that_are_no_longer_listed(ofp):
    async with ofp() as you:
        buy_leg = you.desk.keymap.key("buy-leg")
        await you.press(buy_leg)
        await you.step(2000)
        await you.run(LATER_SERIES, "away 10 @ 0.50 / 10 @ 0.60")
        await you.press(buy_leg)
        await you.run("rewind 1s")
        await you.sees("Building")
        assert [series.strike for series in you.desk.panels.legs] == [50_00]


async def test_the_label_of_a_series_that_was_rewound_away_is_forgotten(ofp):
    async with ofp() as you:
        await you.step(2000)
        await you.run(LATER_SERIES, "rewind 1s")
        await you.press(":", *"expect nbbo - / - in later", "enter")
        await you.sees("'later' is not a listed series")


async def test_a_form_beneath_the_rulebook_closes_when_its_series_is_rewound_away(ofp):
    async with ofp() as you:
        await you.step(2000)
        await you.run(LATER_SERIES)
        await you.press(you.desk.keymap.key("facilitate"), "f2")
        await you.sees("Rulebook")
        you.ann.run("rewind 1s")
        await you.press("escape")
        assert "If nobody responds" not in await you.sees("Book")
        assert you.desk.panels.form is None


async def test_a_rewind_forgets_a_late_response(mm):
    async with mm() as you:
        await you.step(1000)
        you.ann.run("facilitate buy 100 @ 2.05")
        await you.step(1100)
        await you.press("1")
        await you.sees("late by 100 ms")
        await you.run("rewind 500ms")
        await you.step(1000)
        await you.press(you.desk.keymap.key("why"))
        assert "You responded" not in await you.sees("Facilitated")


async def test_a_rewind_forgets_an_auto_match(ofp):
    async with ofp() as you:
        await you.step(2000)
        await you.run("pip buy 10 @ 2.05 auto-match")
        await you.sees("It matches better prices by itself.")
        await you.run("rewind 1s", "pip buy 10 @ 2.05")
        assert "by itself" not in await you.sees("Primary 10 @ 2.05", "a cent better")
