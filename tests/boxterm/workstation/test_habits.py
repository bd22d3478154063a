"""The palette, the bell, the history, the themes, and text that looks like markup."""

import pytest

from boxterm.client.process import EngineProcess
from boxterm.config.preferences import Preferences, Theme
from boxterm.workstation.drawing.themes import PALETTES
from engine.protocol.terms import Role
from tests.support.pilot import playing


async def test_the_palette_finds_an_action_and_leaves_the_function_keys_live(mm):
    async with mm() as you:
        you.ann.run("facilitate buy 100 @ 2.08")
        await you.press("ctrl+p", *"zzzz", "f6")
        await you.sees("No action matches.", "your response 100 @ 2.07")
        await you.press(*["backspace"] * 4, *"standing add", "enter")
        await you.sees("Standing response", "Cents better")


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


async def test_history_outlasts_the_run(ofp):
    async with ofp() as you:
        await you.run("buy 7 @ 2.01")
    with EngineProcess() as second:
        async with playing(second, Role.OFP) as you:
            await you.press(":", "up", "up", "up")  # past the two lines that list the series
            await you.sees(": buy 7 @ 2.01")


async def test_notes_and_errors_are_never_markup(ofp):
    async with ofp() as you:
        you.ann.run("note [bold]a[/x] [link=b] \\[c]")
        await you.sees("[bold]a[/x] [link=b] \\[c]")
        await you.press(":", *"buy [/x] @ 2", "enter")
        await you.sees(": buy [/x] @ 2", "✗ column 5")


async def test_keys_bound_to_command_lines_run_them(ofp, home):
    (home / "keymap.toml").write_text('f2 = ":buy 3 @ 2.01"\nf3 = ":cancel o99"\nf = "none"\n')
    async with ofp() as you:
        await you.press("f", "f2")
        assert "f facilitate" not in await you.sees("✓ buy 3 @ 2.01")
        await you.press("f3")
        await you.sees("✗", "o99")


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
    terminal = play("play", "--role", "ofp", scenario=scene, env={"NO_COLOR": "1"})

    def marked(y):
        return "".join(cell.data for cell in terminal.screen.buffer[y].values() if cell.reverse)

    terminal.wait_for(lambda _: any("2.10" in marked(y) for y in range(40)))
    terminal.send(":buy\x1b[D")
    terminal.wait_for(lambda _: marked(39) == "y")
    cells = [cell for row in terminal.screen.buffer.values() for cell in row.values()]
    assert {cell.fg for cell in cells} | {cell.bg for cell in cells} == {"default"}


async def test_long_news_leaves_the_panel_above_it_whole(mm):
    async with mm() as you:
        before = (await you.screen()).splitlines()
        await you.run(f"note {'many words ' * 10}")
        lines = (await you.sees("many words")).splitlines()
        assert [line[0] for line in lines[-5:]] == ["│", "╰", " ", " ", " "]
        assert lines[1:-5] == before[1:-5], "nothing else moves"
