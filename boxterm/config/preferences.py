"""`config.toml`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from boxterm.config.tomlfile import TomlFile
from boxterm.files import paths
from boxterm.language.errors import did_you_mean, either
from engine.protocol.crowd import Flow, Preset
from engine.protocol.limits import MAX_QUANTITY, MAX_SPEED, MIN_SPEED


class Theme(StrEnum):
    DARK = "dark"
    LIGHT = "light"
    COLOUR_BLIND = "colour-blind"
    COLOUR_BLIND_LIGHT = "colour-blind-light"


Size = Annotated[int, Meta(ge=1, le=MAX_QUANTITY)]


class Preferences(Struct, frozen=True, rename="kebab"):
    theme: Theme = Theme.DARK
    name: str = "you"  # whose progress is kept
    keymap: str = "default"
    bell: bool = False
    market: Preset = Preset.NORMAL
    mechanisms: tuple[Flow, ...] = tuple(Flow)
    speed: Annotated[float, Meta(ge=MIN_SPEED, le=MAX_SPEED)] = 1.0
    sizes: Annotated[tuple[Size, ...], Meta(min_length=1)] = (1, 5, 10, 25, 50, 100, 250, 500)
    recordings_mb: Annotated[int, Meta(ge=0)] = 1_000  # 0 keeps every one


_CHOICES: dict[str, type[StrEnum]] = {"theme": Theme, "market": Preset, "mechanisms": Flow}
_WANTED = {
    "recordings-mb": "use a whole number of megabytes, or 0 to keep every recording",
    "bell": "use true or false, without quotes",
    "speed": f"use a number from {MIN_SPEED:g} to {MAX_SPEED:g}",
    "sizes": f"list whole numbers from 1 to {MAX_QUANTITY:,}, as in [10, 50]",
    "mechanisms": 'list them, as in ["pip", "cross"]',
}


def path() -> Path:
    return paths.config() / "config.toml"


def load() -> Preferences:
    """Raises FileError. With no file, the defaults."""
    if not paths.exists(path()):
        return Preferences()
    file, known = TomlFile(path()), Preferences.__struct_encode_fields__
    settings = {}
    for key, value in file.data.items():
        name = key.casefold().replace("_", "-")
        if name not in known:
            hint = did_you_mean(name, known) or f"Use {either(known)}."
            raise file.fault(key, f"'{key}' is not a setting. {hint}")
        settings[name] = _choose(file, key, _CHOICES[name], value) if name in _CHOICES else value
        try:
            msgspec.convert({name: settings[name]}, Preferences)
        except msgspec.ValidationError as error:
            cause = _WANTED.get(name) or str(error).partition(" - at ")[0].replace("`", "").lower()
            raise file.fault(key, f"{key} cannot be {value!r}: {cause}.") from None
    return msgspec.convert(settings, Preferences)


def _choose(file: TomlFile, key: str, kind: type[StrEnum], value: object) -> object:
    if isinstance(value, list):
        return [_choose(file, key, kind, each) for each in value]
    word = str(value).casefold().replace("color", "colour")
    if word not in list(kind):
        hint = did_you_mean(word, kind) or f"Use {either(kind)}."
        raise file.fault(key, f"{key} cannot be '{value}'. {hint}")
    return word
