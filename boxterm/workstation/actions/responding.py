"""Answering the auction on screen with one key."""

from functools import partial

from boxterm.workstation.actions.registry import Topic, action
from boxterm.workstation.commands import submit
from boxterm.workstation.desk import Desk, Unavailable
from engine.protocol.commands import Pull, Respond
from engine.protocol.events import AuctionStarted

SIZES = (1, 5, 10, 25, 50, 100, 250, 500)


def _target(desk: Desk) -> AuctionStarted:
    auction = desk.spotlight.target()
    if auction is None:
        raise Unavailable("There is no auction to answer yet.")
    return auction


def _respond(cents_better: int, desk: Desk) -> None:
    auction = _target(desk)
    price = auction.price - auction.side.sign * cents_better
    submit(desk, Respond(desk.name, desk.response_size(auction), price, auction.id, replace=True))


action("respond-at-price", Topic.RESPONDING, "Respond at the auction's price")(partial(_respond, 0))
action("respond-1-better", Topic.RESPONDING, "Respond a cent better")(partial(_respond, 1))
action("respond-2-better", Topic.RESPONDING, "Respond two cents better")(partial(_respond, 2))


@action("pull-response", Topic.RESPONDING, "Pull your response")
def pull(desk: Desk) -> None:
    submit(desk, Pull(desk.name, _target(desk).id))


@action("size-down", Topic.RESPONDING, "Respond for less")
def size_down(desk: Desk) -> None:
    auction = desk.spotlight.shown
    running = auction is not None and auction.id in desk.board.auctions
    now = desk.response_size(auction) if auction and running else desk.size or SIZES[-1] + 1
    _set_size(desk, max((size for size in SIZES if size < now), default=SIZES[0]))


@action("size-up", Topic.RESPONDING, "Respond for more, up to the whole order")
def size_up(desk: Desk) -> None:
    _set_size(desk, min((size for size in SIZES if desk.size and size > desk.size), default=None))


def _set_size(desk: Desk, size: int | None) -> None:
    desk.size = size
    desk.say(f"Responses are for {f'up to {size}' if size else 'the whole order'}.")


@action("next-auction", Topic.RESPONDING, "Show the next running auction")
def next_auction(desk: Desk) -> None:
    running = [each.broadcast for each in desk.board.auctions.values()]
    shown = desk.spotlight.shown
    if shown not in running or len(running) < 2:
        raise Unavailable("No other auction is running.")
    desk.spotlight.choose(running[(running.index(shown) + 1) % len(running)])
