"""The guides' pictures and the README's animation, taken from the real program in a terminal."""

import io
import re
from collections.abc import Sequence
from itertools import groupby

from pyte import Screen
from rich.console import Console
from rich.style import Style
from rich.text import Text

from scripts.doc_pages.screenshot import self_contained

Frame = tuple[Text, float]  # a screen, and the seconds for which it stays


def capture(screen: Screen) -> Text:
    def colour(name: str) -> str | None:
        return f"#{name}" if re.fullmatch("[0-9a-f]{6}", name) else None

    text = Text(no_wrap=True, end="")
    for y in range(screen.lines):
        cells = [screen.buffer[y][x] for x in range(screen.columns)]
        for cell_style, run in groupby(cells, lambda c: (c.fg, c.bg, c.bold, c.reverse)):
            ink, paper, bold, reverse = cell_style
            style = Style(color=colour(ink), bgcolor=colour(paper), bold=bold, reverse=reverse)
            text.append("".join(cell.data for cell in run), style)
        text.append("\n")
    return text


def still(text: Text, id: str = "screen") -> str:
    width = text.plain.index("\n")
    console = Console(width=width, record=True, file=io.StringIO(), color_system="truecolor")
    console.print(text, end="")
    return self_contained(console.export_svg(title="boxterm", unique_id=id))


def animation(frames: Sequence[Frame]) -> str:
    """Where nothing is animated, the last frame shows."""
    total, start = sum(seconds for _, seconds in frames), 0.0
    stills = [still(text, f"f{n}") for n, (text, _) in enumerate(frames)]
    styles = ["@media (prefers-reduced-motion) { g { animation: none !important } }"]
    for n, (_, seconds) in enumerate(frames):
        shows = f"0% {{ opacity: 0 }} {start / total:.2%} {{ opacity: 1 }}"
        styles.append(f"@keyframes k{n} {{ {shows} 100% {{ opacity: 1 }} }}")
        styles.append(f"#g{n} {{ animation: k{n} {total:.1f}s step-end infinite }}")
        start += seconds
    layers = "".join(f'<g id="g{n}">{each}</g>\n' for n, each in enumerate(stills))
    opening = stills[0].partition("\n")[0]
    return f"{opening}\n<style>{' '.join(styles)}</style>\n{layers}</svg>\n"
