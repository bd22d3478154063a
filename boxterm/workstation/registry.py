"""The one list of actions. It feeds the keymaps, the footer and the help."""

from collections.abc import Callable
from enum import Enum

from msgspec import Struct

from boxterm.session.answers import Unavailable
from boxterm.workstation.state.desk import Desk

Handler = Callable[[Desk], None]


class Topic(Enum):
    RESPONDING = "Answering an auction"
    TRADING = "Trading"
    MAKING = "Making markets"
    PICTURE = "In the picture of an auction"
    CLOCK = "The clock"
    MOVING = "Moving about"
    LESSONS = "In a lesson or a demo"
    GENERAL = "General"


class Action(Struct, frozen=True):
    name: str  # what keymaps call it, so it never changes
    topic: Topic
    summary: str
    label: str  # for the footer
    run: Handler


ACTIONS: dict[str, Action] = {}


def action(name: str, topic: Topic, summary: str, label: str = "") -> Callable[[Handler], Handler]:
    def register(run: Handler) -> Handler:
        ACTIONS[name] = Action(name, topic, summary, label or name.replace("-", " "), run)
        return run

    return register


def perform(desk: Desk, name: str) -> None:
    try:
        ACTIONS[name].run(desk)
    except Unavailable as error:
        desk.complain(str(error))
