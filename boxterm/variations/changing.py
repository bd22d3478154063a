"""Applies a `vary` line to the moves, as if the scenario had been written that way."""

from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from boxterm.errors import ExplainedError
from boxterm.language.directives import Vary
from boxterm.variations.moves import Move
from engine.protocol import commands as c
from engine.protocol.events import AuctionStarted
from engine.protocol.prices import Level
from engine.protocol.terms import Account, Role

_SIDES = ("bid", "ask")


class CannotVary(ExplainedError):
    """The message says why."""


class Terms(Struct, frozen=True):
    """An order as it was last written."""

    quantity: int
    price: int | None
    surrender: int | None  # None where it can have none
    auto_match: bool | None
    after: int | None  # only a response has a time of its own
    ticket: str | None
    starts_it: bool  # it is an auction's own order, and not one that the filter sent there


def about(moves: list[Move], order: str) -> list[int]:
    """The places of the moves that entered or amended it. A contra order goes with its auction."""
    head, _, part = order.partition(".")
    ids = (order, head) if part != "contra" else (order, head, f"{head}.contra")
    return [
        place
        for place, move in enumerate(moves)
        if move.subject in ids or getattr(move.command, "order", None) in ids
        if not isinstance(move.command, c.Cancel | c.Release | c.AddParticipant)
    ]


def terms_of(moves: list[Move], order: str, broadcast: AuctionStarted) -> Terms:
    places, side = _places(moves, order), order.partition(".")[2]

    def last(field: str) -> Any:
        values = (_read(moves[place].command, field, side) for place in reversed(places))
        return next((value for value in values if value is not None), None)

    first = moves[places[0]]
    is_response = isinstance(first.command, c.Respond)
    after = (first.time or 0) - broadcast.time if is_response else None
    starts_it = not isinstance(moves[places[-1]].command, c.PlaceOrder | c.Quote | c.Amend)
    quantity, price, surrender = last("quantity") or 0, last("price"), last("surrender")
    return Terms(quantity, price, surrender, last("auto_match"), after, last("ticket"), starts_it)


def changed(moves: list[Move], change: Vary, broadcast: AuctionStarted) -> list[Move]:
    """Raises CannotVary."""
    moves, places = list(moves), _places(moves, change.order)
    side = change.order.partition(".")[2]
    if change.without:
        if side not in _SIDES:
            return [move for place, move in enumerate(moves) if place not in places]
        for place in places:
            if isinstance(quote := moves[place].command, c.Quote):
                moves[place] = replace(moves[place], command=replace(quote, **{side: None}))
        return moves
    for field in ("quantity", "price", "surrender", "auto_match", "account"):
        if (value := getattr(change, field)) is None:
            continue
        having = [place for place in places if _has(moves[place].command, field, side)]
        if not having:
            raise CannotVary(_LACKS[field])
        command = _written(moves[having[-1]].command, field, side, value, change)
        moves[having[-1]] = replace(moves[having[-1]], command=command)
    return moves if change.after is None else _retimed(moves, places, broadcast.time + change.after)


def with_response(
    moves: list[Move], added: Vary, order: str, broadcast: AuctionStarted
) -> list[Move]:
    """`added.order` is the id to give it. Someone new joins in the role that suits its account."""
    assert added.by and added.quantity is not None and added.price is not None
    known = any(
        isinstance(m.command, c.AddParticipant) and m.command.name == added.by for m in moves
    )
    role = Role.MM if added.account in (None, Account.MARKET_MAKER) else Role.OFP
    joining = [] if known else [Move(None, c.AddParticipant(added.by, role))]
    response = c.Respond(added.by, added.quantity, added.price, order, account=added.account)
    move = Move(broadcast.time + (added.after or 0), response, added.order, broadcast.instrument)
    return _in_time_order([*joining, *moves, move])


_LACKS = {
    "quantity": "That has no size to change.",
    "price": "That has no price to change.",
    "surrender": "Only a Solicitation or a PIP has a Surrender Quantity.",
    "auto_match": "Only a PIP or a COPIP can auto-match.",
    "account": "A quote or a contra order is always for the participant's own account.",
}


def _places(moves: list[Move], order: str) -> list[int]:
    if places := about(moves, order):
        return places
    raise CannotVary("That order was not on the book during the auction, or came from the legs.")


def _read(command: c.Command, field: str, side: str) -> Any:
    if isinstance(command, c.Quote):
        return getattr(getattr(command, side, None), field, None)
    holder = (
        getattr(command, "primary", command) if field in ("surrender", "auto_match") else command
    )
    return getattr(holder, field, None)


def _has(command: c.Command, field: str, side: str) -> bool:
    if field == "account":
        return hasattr(command, field) and side != "contra"
    is_unpriced = field == "price" and isinstance(command, c.PlaceOrder | c.HoldTicket)
    return is_unpriced or _read(command, field, side) is not None


def _written(command: c.Command, field: str, side: str, value: Any, change: Vary) -> c.Command:
    if isinstance(command, c.Quote):
        level: Level = getattr(command, side)
        return replace(command, **{side: replace(level, **{field: value})})
    if isinstance(command, c.StartPip | c.PipDirected) and field in ("surrender", "auto_match"):
        limit = {"limit": change.match_limit} if field == "auto_match" else {}
        return replace(command, primary=replace(command.primary, **{field: value}, **limit))
    if isinstance(command, c.PlaceOrder) and field == "price":
        command = replace(command, at_opening=False)
    return replace(command, **{field: value})


def _retimed(moves: list[Move], places: list[int], time: int) -> list[Move]:
    """What was later done to the response is done no sooner than it now arrives."""
    response = moves[places[0]]
    if not isinstance(response.command, c.Respond):
        raise CannotVary("Only a response has a time to change.")
    moves[places[0]] = replace(response, time=time)
    for place, move in enumerate(moves):
        if getattr(move.command, "order", "") == response.subject:
            moves[place] = replace(move, time=max(time, move.time or 0))
    return _in_time_order(moves)


def _in_time_order(moves: list[Move]) -> list[Move]:
    return sorted(moves, key=lambda move: -1 if move.time is None else move.time)
