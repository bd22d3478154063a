"""Keeps the desk up with the market: the spotlight, the explanation and the line of news."""

from time import monotonic

from boxterm.workstation import wording
from boxterm.workstation.desk import Desk
from boxterm.workstation.text import Line, Span
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.instruments import Right, Series
from engine.protocol.terms import Kind, Mechanism, Status
from engine.view import Board

# An explanation that the user had a part in is not replaced by the crowd's for this long.
READING_SECONDS = 20.0


def catch_up(desk: Desk) -> bool:
    """True if something came that should not wait for the next repaint."""
    arrived, answered = desk.receive()
    urgent = answered
    fills = []
    for event in arrived:
        if isinstance(event, events.Filled) and event.owner == desk.name:
            fills.append(event)
        urgent |= _take_in(desk, event)
    if fills:
        name = desk.board.name(fills[-1].instrument)
        same = [fill for fill in fills if fill.instrument == fills[-1].instrument]
        desk.say([*wording.fills_line(same), Span(f"  {name}", "dim")])
    desk.spotlight.follow(desk.board)
    shown = desk.spotlight.shown
    desk.scope.auction_on_screen = shown.id if shown and shown.id in desk.board.auctions else None
    if desk.selected is None or (not desk.chosen_instrument and _lists(arrived)):
        desk.scope.selected = _natural_choice(desk.board)
    return urgent or bool(fills)


def _take_in(desk: Desk, event: Event) -> bool:
    match event:
        case events.AuctionStarted():
            if desk.spotlight.shown is None or desk.initiated(event):
                desk.spotlight.choose(event)
        case events.AuctionChanged() | events.AuctionEnded():
            pass
        case events.Explained():
            _offer_explanation(desk, event)
        case events.Noted():
            desk.say([Span("» ", "accent bold"), Span(event.text)])
        case events.OrderChanged(status=Status.CANCELLED | Status.RETURNED):
            if notice := _loss_notice(desk, event):
                desk.say(notice)
        case _:
            return False
    return True


def _offer_explanation(desk: Desk, event: events.Explained) -> None:
    explanation = event.explanation
    if explanation.mechanism is Mechanism.BOOK and explanation.owner != desk.name:
        return
    reading = monotonic() < desk.explanation_kept_until or desk.panels.focused.id == "why"
    if explanation.involves(desk.name):
        desk.explanation_kept_until = monotonic() + READING_SECONDS
    elif reading and desk.explanation:
        return
    desk.explanation = explanation


def _loss_notice(desk: Desk, event: events.OrderChanged) -> Line | None:
    record = desk.blotter.find(event.order)
    if record is None or event.reason is None or record.terms.kind in (Kind.RESPONSE, Kind.CONTRA):
        return None
    text = event.reason.text.removeprefix("Cancelled: ")
    return [
        Span(f"{event.order} {event.status}: ", "alert bold"),
        Span(f"{text} "),
        *wording.citation(event.reason.rule),
    ]


def _lists(arrived: list[Event]) -> bool:
    return any(isinstance(event, events.Listed) for event in arrived)


def _natural_choice(board: Board) -> str | None:
    """The call nearest the money, or as in a scenario file, the last one listed."""
    for root, stock in board.stocks.items():
        calls = [
            (abs(each.strike - stock.price), each.expiry, id)
            for id, each in board.instruments.items()
            if isinstance(each, Series) and each.root == root and each.right is Right.CALL
        ]
        if calls:
            return min(calls)[2]
    return next(reversed(board.instruments), None)
