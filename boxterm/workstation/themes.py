"""The colours. Nothing is told by colour alone: a word, a sign or a mark always goes with it."""

from functools import cache

from rich.style import Style
from textual.theme import Theme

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
    "alert": "#f5c451",
    "customer": "#cfa6ff",
}

PALETTES = {"dark": _DARK}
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
    )


@cache
def style(theme: str, names: str) -> Style:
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
    return Style.parse(f"{' '.join(attributes)} {colour} on {background}")
