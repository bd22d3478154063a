"""The colours, and doing without them."""

import pytest

from boxterm.config.preferences import Theme
from boxterm.workstation.drawing.themes import PALETTES


def luminance(colour):
    parts = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("theme", list(Theme))
def test_text_meets_the_wcag_contrast_and_chart_fills_are_quieter(theme):
    palette = PALETTES[theme]

    def contrast(name):
        low, high = sorted(luminance(palette[each]) for each in (name, "background"))
        return (high + 0.05) / (low + 0.05)

    text = [contrast(n) for n in ("plain", "dim", "accent", "buy", "sell", "alert", "customer")]
    assert min(text) >= 4.5
    assert max(contrast("buy-fill"), contrast("sell-fill")) < min(text)


def test_without_colour_the_selection_and_the_cursor_are_reversed(play):
    scene = "series XYZ 2027-01-15 50 call\naway 100 @ 2.00 / 100 @ 2.10\n"
    scene = "series XYZ 2027-01-15 55 call\n" + scene
    terminal = play("play", "--role", "ofp", scenario=scene, env={"NO_COLOR": "1"})

    def marked(y):
        return "".join(cell.data for cell in terminal.screen.buffer[y].values() if cell.reverse)

    terminal.wait_for(lambda _: any("2.10" in marked(y) for y in range(40)))
    terminal.send(":buy\x1b[D")
    terminal.wait_for(lambda _: marked(39) == "y")
    cells = [cell for row in terminal.screen.buffer.values() for cell in row.values()]
    assert {cell.fg for cell in cells} | {cell.bg for cell in cells} == {"default"}
