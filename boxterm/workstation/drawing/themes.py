"""The colours. Nothing is told by colour alone: a word, a sign or a mark always goes with it."""

import os
from functools import cache

from rich.style import Style
from rich.text import Text
from textual.theme import Theme

from boxterm.workstation.drawing.spans import Line

NO_COLOR = bool(os.environ.get("NO_COLOR"))

_DARK = {
    "background": "#0c1016",
    "band": "#171e28",
    "selection": "#22344d",
    "plain": "#d9e0e8",
    "dim": "#8592a3",
    "faint": "#364252",
    "accent": "#62aeff",
    "buy": "#4ad295",
    "sell": "#ff8078",
    "buy-fill": "#256a4e",
    "sell-fill": "#7d4240",
    "alert": "#f5c451",
    "customer": "#cfa6ff",
}

_LIGHT = {
    "background": "#fbfaf7",
    "band": "#eceae3",
    "selection": "#d3e3f8",
    "plain": "#1e242c",
    "dim": "#5c6672",
    "faint": "#bfc3c7",
    "accent": "#0b5cc0",
    "buy": "#0b7443",
    "sell": "#c0281f",
    "buy-fill": "#8fc4a8",
    "sell-fill": "#e5a6a0",
    "alert": "#946000",
    "customer": "#7537bd",
}

# Blue against orange stays apart in all the common kinds of colour blindness.
PALETTES: dict[str, dict[str, str]] = {
    "dark": _DARK,
    "light": _LIGHT,
    "colour-blind": _DARK
    | {
        "buy": "#56b4e9",
        "sell": "#f59331",
        "buy-fill": "#2c5d7b",
        "sell-fill": "#7c4f23",
        "alert": "#f0e442",
        "accent": "#c3cdfb",
        "customer": "#e394c0",
    },
    "colour-blind-light": _LIGHT
    | {
        "buy": "#0068a5",
        "sell": "#b34c00",
        "buy-fill": "#8dbad4",
        "sell-fill": "#dfb08b",
        "alert": "#6b5e00",
        "accent": "#332288",
        "customer": "#98396f",
    },
}
_ROLES = {"gain": "buy", "loss": "sell", "error": "sell", "own": "accent"}


def textual_theme(name: str) -> Theme:
    palette = PALETTES[name]
    return Theme(
        f"boxterm-{name}",
        primary=palette["accent"],
        accent=palette["alert"],
        foreground=palette["plain"],
        background=palette["background"],
        surface=palette["band"],
        panel=palette["band"],
        dark="light" not in name,
        variables={"dim": palette["dim"], "selection": palette["selection"]},
    )


def as_text(theme: str, lines: list[Line]) -> Text:
    """For one of Textual's widgets, whose own background shows through."""
    rows = (
        Text.assemble(*((s.text, style(theme, s.style, False)) for s in line)) for line in lines
    )
    return Text("\n", no_wrap=True).join(rows)


@cache
def style(theme: str, names: str, opaque: bool = True) -> Style:
    """Later names win. `on-NAME` is a background, and `ink` is text to go on a bright one."""
    palette = PALETTES[theme] | {"ink": PALETTES[theme]["background"]}
    colour, background, attributes = palette["plain"], palette["background"], []
    for name in names.split():
        if name in ("bold", "italic", "underline", "reverse"):
            attributes.append(name)
        elif name.startswith("on-"):
            background = palette[_ROLES.get(name[3:], name[3:])]
        else:
            colour = palette[_ROLES.get(name, name)]
    if NO_COLOR:  # what a background would have marked is marked in reverse instead
        marked = background in (palette["selection"], palette["alert"], palette["accent"])
        attributes += ["reverse"] * marked + ["dim"] * (
            colour in (palette["dim"], palette["faint"])
        )
        return Style.parse(" ".join(attributes) or "none")
    behind = f" on {background}" if opaque or background != palette["background"] else ""
    return Style.parse(f"{' '.join(attributes)} {colour}{behind}")
