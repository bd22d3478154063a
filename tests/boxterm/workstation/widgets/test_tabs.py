"""The row of tabs."""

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
