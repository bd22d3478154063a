"""Whose business the user is told about, and in what words."""

from collections.abc import Iterator

from boxterm.language import narration
from engine.protocol import events
from engine.protocol.commands import AddParticipant, TradingCommand
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Kind, Mechanism
from engine.view import SeatView
from engine.view.visibility import is_public, may_see


class Audience:
    """The user, and every participant that they have added or acted as.

    Alone, the shell is sent everything, so that `expect` can ask about anyone's order. It is here
    that the crowd's responses stay hidden until `reveal on`.
    """

    def __init__(self, seat: str) -> None:
        self.names = {seat} - {""}
        self.revealed = False
        self._best_told = ""

    def follow(self, action: object) -> None:
        if isinstance(action, AddParticipant):
            self.names.add(action.name)
        if isinstance(action, TradingCommand):
            self.names.add(action.by)

    def share_of(self, view: SeatView) -> SeatView:
        if self.revealed:
            return view
        blotters = {name: each for name, each in view.blotters.items() if name in self.names}
        return SeatView(view.board, blotters, [e for e in view.explained if self._sees(e)])

    def lines(self, event: events.Event, view: SeatView) -> Iterator[str]:
        if not (self._sees(event) or (self.revealed and _is_secret(event))):
            return
        board = view.board
        if isinstance(event, events.AuctionStarted):
            self._best_told = ""  # a rewind gives an id out again
        match event:
            case events.Explained(explanation=story):
                ours = any(map(story.involves, self.names))
                routine = story.mechanism in (Mechanism.EXPOSURE, Mechanism.OPENING)
                if event.public and (ours or not routine):
                    yield f"{narration.title_text(story)} ended. {story.allocation.outcome.text}"
            case events.OrderAccepted(kind=Kind.RESPONSE) if event.owner not in self.names:
                terms = f"{event.quantity} @ {limit_text(event.price)}"
                yield f"{event.owner} responds {terms} to {event.auction} ({event.order})"
            case events.AuctionChanged(improvements=(best, *_)):
                told = f"{event.id}: the best is {best.quantity} @ {dollars(best.price)}"
                if told != self._best_told:  # a worse price changes the auction too
                    yield told
                self._best_told = told
            case events.TicketHeld():
                terms = f"{event.side} {event.quantity} {board.name(event.instrument)}"
                yield f"Ticket {event.id} for {event.owner}: {terms} @ {limit_text(event.price)}"
            case _:
                yield from narration.event_lines(event, board)

    def _sees(self, event: events.Event) -> bool:
        return is_public(event) or any(may_see(name, event) for name in self.names)


def _is_secret(event: events.Event) -> bool:
    """What is worth revealing. Every quote and fill of the crowd's would bury it."""
    if isinstance(event, events.OrderAccepted):
        return event.kind is Kind.RESPONSE
    return isinstance(event, events.Flagged) or (
        isinstance(event, events.Filled) and event.auction is not None
    )
