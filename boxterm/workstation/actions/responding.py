"""Answering the auction on screen with one key."""

from functools import partial

from boxterm.client import one_key
from boxterm.language.narration import find_explanation
from boxterm.workstation.commands import set_size, submit
from boxterm.workstation.registry import Topic, action
from boxterm.workstation.state.desk import Desk, Unavailable
from engine.protocol.commands import Amend, Respond
from engine.protocol.events import AuctionStarted
from engine.protocol.explanations import Interest
from engine.protocol.terms import Kind
from engine.protocol.wire import Reply
from engine.rulebook import block


def _target(desk: Desk) -> AuctionStarted:
    auction = desk.spotlight.target()
    if auction is None:
        raise Unavailable("There is no auction to answer yet.")
    return auction


def _respond(cents_better: int, desk: Desk) -> None:
    command = one_key.answer(desk.view, desk.name, _target(desk), cents_better, desk.size)
    then = partial(_keep_if_late, desk, command) if isinstance(command, Respond) else None
    submit(desk, command, then=then)


def _keep_if_late(desk: Desk, response: Respond, reply: Reply) -> None:
    """So that the explanation can say what it would have got."""
    if reply.rejection and reply.rejection.rule == block.WINDOW:
        account = desk.board.participants[desk.name].role.own_account
        terms = account, Kind.RESPONSE, response.quantity, response.price, reply.time
        desk.missed = response.auction or "", Interest("late", desk.name, *terms)
        desk.explanation = find_explanation(desk.view, desk.missed[0]) or desk.explanation


action("respond-at-price", Topic.RESPONDING, "Respond at the auction's price")(partial(_respond, 0))
action("respond-1-better", Topic.RESPONDING, "Respond a cent better")(partial(_respond, 1))
action("respond-2-better", Topic.RESPONDING, "Respond two cents better")(partial(_respond, 2))


@action("pull-response", Topic.RESPONDING, "Pull it, or release a Directed Order")
def pull(desk: Desk) -> None:
    submit(desk, one_key.withdrawal(desk.name, _target(desk)))


@action("improve", Topic.RESPONDING, "Improve your Primary by a cent")
def improve(desk: Desk) -> None:
    auction = _target(desk)
    primary = desk.primary(auction)
    if primary is None or primary.price is None:
        raise Unavailable(f"You have no Primary Improvement Order in {auction.id}.")
    submit(desk, Amend(desk.name, primary.id, price=primary.price - auction.side.sign))


@action("size-down", Topic.RESPONDING, "Respond for less")
def size_down(desk: Desk) -> None:
    sizes, shown = desk.preferences.sizes, desk.spotlight.shown
    set_size(desk, one_key.smaller(sizes, desk.size, shown, desk.board))


@action("size-up", Topic.RESPONDING, "Respond for more, up to the whole order")
def size_up(desk: Desk) -> None:
    set_size(desk, one_key.larger(desk.preferences.sizes, desk.size))


@action("next-auction", Topic.RESPONDING, "Show the next running auction")
def next_auction(desk: Desk) -> None:
    desk.turn_spotlight(1)


@action("previous-auction", Topic.RESPONDING, "Show the previous running auction")
def previous_auction(desk: Desk) -> None:
    desk.turn_spotlight(-1)
