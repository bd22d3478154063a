"""Going back in time, and the instructor's view."""

from boxterm.workstation.commands import control
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk, Unavailable
from engine.protocol.wire import Reveal, Rewind


@action("rewind", Topic.CLOCK, "Rewind to just before the last auction")
def rewind(desk: Desk) -> None:
    control(desk, Rewind())


@action("reveal", Topic.GENERAL, "Reveal the hidden responses, or hide them")
def reveal(desk: Desk) -> None:
    control(desk, Reveal(on=desk.view.blotters.keys() <= {desk.name}))


@action("show-room", Topic.MOVING, "Go to the room, as its instructor", "room")
def show_room(desk: Desk) -> None:
    if not desk.podium.in_classroom:
        raise Unavailable("The room is for an instructor who has joined a 'boxterm serve'.")
    page = desk.panels.pages["room"]
    desk.panels.sheet = None if desk.panels.sheet is page else page
