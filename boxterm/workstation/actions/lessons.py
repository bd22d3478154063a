"""The keys of a lesson or a demo."""

from functools import partial

from boxterm.session.answers import Unavailable
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk


def _ask_the_guide(name: str, desk: Desk) -> None:
    if desk.panels.guide is None:
        raise Unavailable("That is for a lesson. To take one, run: boxterm learn")
    if not desk.panels.guide.perform(name):
        raise Unavailable("Not now. The keys that work are at the foot of the coach's panel.")
    desk.panels.sheet = None


for _name, _summary in {
    "hint": "Show the hint, then the answer",
    "done": "End your turn, and have it checked",
    "again": "Start again, on a fresh market",
    "menu": "Choose another lesson or demo",
}.items():
    action(_name, Topic.LESSONS, _summary)(partial(_ask_the_guide, _name))


@action("assignment", Topic.LESSONS, "In a class, go to what you were assigned")
def assignment(desk: Desk) -> None:
    if desk.open_assignment is None:
        raise Unavailable("That is for a trainee who has joined a class.")
    desk.open_assignment()
