"""What kind of market the crowd makes."""

from enum import StrEnum

from msgspec import Struct

AWAY_EXCHANGES = {"EAST": 5.0, "WEST": 7.0, "NORTH": 6.0}  # with half of each one's spread


class Preset(StrEnum):
    CALM = "calm"
    NORMAL = "normal"
    BUSY = "busy"
    VOLATILE = "volatile"


class Flow(StrEnum):
    """A mechanism that the crowd can be asked to use, or to leave alone."""

    FACILITATION = "facilitation"
    SOLICITATION = "solicitation"
    PIP = "pip"
    EXPOSURE = "exposure"
    DIRECTED = "directed"
    CROSS = "cross"
    COMPLEX = "complex"


class CrowdSettings(Struct, frozen=True):
    preset: Preset = Preset.NORMAL
    mechanisms: tuple[Flow, ...] = tuple(Flow)
