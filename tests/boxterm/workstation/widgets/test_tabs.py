"""The row of tabs."""

import pytest

from boxterm.workstation.drawing.spans import width_of
from boxterm.workstation.widgets import tabs


@pytest.mark.parametrize("size", [(80, 24), (120, 24), (120, 40), (160, 30), (160, 50)])
def test_every_page_has_a_panel_or_a_tab_that_shows(leg_seats, size):
    panels = leg_seats[0].desk.panels
    panels.resize(*size)
    for id, page in panels.pages.items():
        if page.offered and id not in panels.placed:
            panels.show(id)
            line = tabs.row(panels, 30)
            assert width_of(line) <= 30
            assert [span.text for span in line if "underline" in span.style] == [page.name]
