"""The row of tabs."""

import re

import pytest


@pytest.mark.parametrize("size", [(80, 24), (120, 24), (120, 40), (160, 30), (160, 50)])
async def test_every_page_has_a_panel_or_a_tab_that_shows(ofp, size):
    async with ofp(size=size) as you:
        await you.run("series XYZ 2027-01-15 55 call", "stock XYZ 50")
        panels = you.desk.panels
        for id, page in panels.pages.items():
            if page.offered:
                panels.show(id)
                await you.screen()
                await you.pilot.pause()
                await you.sees(page.name)


@pytest.mark.parametrize("size", [(80, 22), (120, 40)])
async def test_the_tabs_that_fit_are_whole_and_include_the_active_one(ofp, size):
    async with ofp(size=size) as you:
        await you.run("stock XYZ 50")
        await you.screen()
        panels = you.desk.panels
        for by in [1] * len(panels.tabs) + [-1] * len(panels.tabs):
            panels.turn_tab(by)
            await you.screen()
            await you.pilot.pause()
            shown = re.search("‹ (.*) ›", await you.screen())[1].rstrip("─").split()
            names = " ".join(panels.pages[id].name for id in panels.tabs)
            assert f" {' '.join(shown)} " in f" {names} "
            assert panels.pages[panels.tab].name in shown
