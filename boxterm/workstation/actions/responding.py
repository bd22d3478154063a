"""Answering the auction on screen with one key."""

from functools import partial

from boxterm.session import keys
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk


def _respond(cents_better: int, desk: Desk) -> None:
    keys.respond(desk.session, cents_better)


action("respond-at-price", Topic.RESPONDING, "Respond at the auction's price")(partial(_respond, 0))
action("respond-1-better", Topic.RESPONDING, "Respond a cent better")(partial(_respond, 1))
action("respond-2-better", Topic.RESPONDING, "Respond two cents better")(partial(_respond, 2))


@action("pull-response", Topic.RESPONDING, "Pull a response; release a Directed Order")
def pull(desk: Desk) -> None:
    keys.pull(desk.session)


@action("improve", Topic.RESPONDING, "Improve your Primary in a PIP by a cent")
def improve(desk: Desk) -> None:
    keys.improve_primary(desk.session)


@action("size-down", Topic.RESPONDING, "Respond for fewer contracts")
def size_down(desk: Desk) -> None:
    keys.size_down(desk.session, desk.preferences.sizes)


@action("size-up", Topic.RESPONDING, "Respond for more contracts")
def size_up(desk: Desk) -> None:
    keys.size_up(desk.session, desk.preferences.sizes)


@action("next-auction", Topic.RESPONDING, "Show the next running auction")
def next_auction(desk: Desk) -> None:
    desk.responder.turn(1)


@action("previous-auction", Topic.RESPONDING, "Show the previous running auction")
def previous_auction(desk: Desk) -> None:
    desk.responder.turn(-1)
