"""The table of verbs. It feeds the parser, the error hints, the help and the completer."""

from collections.abc import Callable
from enum import Enum

from msgspec import Struct

from boxterm.language.cursor import Cursor
from boxterm.language.directives import Action

Reader = Callable[[Cursor], Action]


class Group(Enum):
    TRADING = "Trading"
    SCENE = "Setting the scene"
    CLOCK = "The clock"
    SEAT = "At a seat"
    VARYING = "Varying and undoing"
    CLASS = "In a class"
    EXPECTING = "Expectations"
    LESSON = "In a lesson's file"


class Verb(Struct, frozen=True):
    name: str
    group: Group
    usage: str
    summary: str
    read: Reader


VERBS: dict[str, Verb] = {}


def verb(group: Group, usage: str, summary: str) -> Callable[[Reader], Reader]:
    """Registers a reader under the first word of its usage: `buy|sell ...` names two verbs."""

    def register(read: Reader) -> Reader:
        for name in usage.split()[0].split("|"):
            VERBS[name] = Verb(name, group, usage, summary, read)
        return read

    return register
