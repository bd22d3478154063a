"""Going back in time, and the instructor's view."""

from boxterm.session.answers import Unavailable
from boxterm.workstation.commands import run_line
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk
from engine.protocol.wire import Reveal


@action("rewind", Topic.CLOCK, "Rewind to just before the last auction")
def rewind(desk: Desk) -> None:
    run_line(desk, "rewind")


@action("reveal", Topic.GENERAL, "Reveal the hidden responses, or hide them")
def reveal(desk: Desk) -> None:
    desk.session.submit(Reveal(on=not desk.session.revealed))


@action("show-room", Topic.MOVING, "Open or close the instructor's Room page", "room")
def show_room(desk: Desk) -> None:
    if not desk.runs_a_class:
        raise Unavailable("The room is for an instructor who has joined a 'boxterm serve'.")
    page = desk.panels.pages["room"]
    desk.panels.sheet = None if desk.panels.sheet is page else page
