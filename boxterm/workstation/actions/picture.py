"""Stepping through the picture of an auction, varying it, and handing it over."""

from functools import partial

from boxterm.session.answers import Unavailable
from boxterm.workstation.commands import run_line
from boxterm.workstation.reference.picture import PicturePage
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state import vary_keys
from boxterm.workstation.state.desk import Desk


def _page(desk: Desk) -> PicturePage:
    if not isinstance(page := desk.panels.focused, PicturePage):
        page = desk.panels.sheet = PicturePage(desk)
    return page


def _vary(change: vary_keys.Change, desk: Desk) -> None:
    _page(desk).vary(change)


def _step(by: int, desk: Desk) -> None:
    _page(desk).turn_step(by)


def _type(line: str, desk: Desk) -> None:
    run_line(desk, line)


def _undo_a_change(desk: Desk) -> None:
    if not desk.session.lines.last_was_a_variation:
        raise Unavailable("There is no change to this picture to undo.")
    run_line(desk, "undo")


for _name, _summary, _run in (
    ("next-step", "Show the next step of the allocation", partial(_step, 1)),
    ("previous-step", "Go back one step of the allocation", partial(_step, -1)),
    ("vary-more", "Make the picked order larger", partial(_vary, vary_keys.size(1))),
    ("vary-less", "Make the picked order smaller", partial(_vary, vary_keys.size(-1))),
    ("vary-sooner", "Make the picked order arrive sooner", partial(_vary, vary_keys.time(-1))),
    ("vary-later", "Make the picked order arrive later", partial(_vary, vary_keys.time(1))),
    ("vary-account", "Change whom the picked order is for", partial(_vary, vary_keys.account)),
    ("vary-without", "Leave out or restore the picked order", partial(_vary, vary_keys.without)),
    ("vary-respond", "Add a response", partial(_vary, vary_keys.respond)),
    ("vary-surrender", "Raise the Surrender Quantity", partial(_vary, vary_keys.surrender(1))),
    ("vary-keep", "Lower the Surrender Quantity", partial(_vary, vary_keys.surrender(-1))),
    ("vary-match", "Turn auto-match on or off", partial(_vary, vary_keys.match)),
    ("vary-undo", "Undo the last change", _undo_a_change),
    ("vary-off", "Show the auction as it happened", partial(_type, "vary off")),
):
    action(_name, Topic.PICTURE, _summary)(_run)

for _name, _topic, _summary in (
    ("undo", Topic.CLOCK, "Take back your last command"),
    ("redo", Topic.CLOCK, "Bring back what was undone"),
    ("report", Topic.GENERAL, "Write the auction as a web page"),
    ("save", Topic.GENERAL, "Save the auction as a test"),
    ("log", Topic.GENERAL, "Search the log of commands and events"),
):
    action(_name, _topic, _summary)(partial(_type, _name))
