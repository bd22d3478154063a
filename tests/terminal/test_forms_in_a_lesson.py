"""A lesson's task is about the book, so a form must leave that in view."""

import pytest

LESSON = """participant you ofp
participant fund ofp
series XYZ 2027-01-15 50 call as low
{more}
select low
fund: sell 37 @ 2.08
task Buy what is offered.
solution buy 37 @ 2.08 as o
teaches price-time
expect fill o 37 @ 2.08
"""


@pytest.mark.parametrize("size", [(80, 24), (120, 24), (120, 40)])
@pytest.mark.parametrize("more", ["", "series XYZ 2027-01-15 55 call"], ids=["series", "chain"])
def test_the_book_shows_with_every_field(play, tmp_path, size, more):
    path = tmp_path / "own.box"
    path.write_text(LESSON.format(more=more))
    terminal = play("learn", path, size=size)
    terminal.wait_for("check now")
    for key, last_field in (("s", "Notice"), ("p", "Surrender"), ("b", "Handling")):
        terminal.press(key)
        terminal.wait_for(lambda screen, field=last_field: field in screen and "2.08  37" in screen)
        terminal.press("ctrl+c")
        terminal.wait_until_gone(last_field)
    terminal.press("b", *"37", "tab", *"2.08", "enter")
    terminal.wait_for("✓ Passed")
