"""What the shell says of each event."""

from collections.abc import Iterator

from boxterm.plaintext import narration
from boxterm.session.session import Session
from engine.protocol import events
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import Kind


class EventLines:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._best_told = ""

    def of(self, event: events.Event) -> Iterator[str]:
        visibility, board = self._session.visibility, self._session.board
        if not (visibility.concerns(event) or _is_secret(event)):
            return
        if isinstance(event, events.AuctionStarted):
            self._best_told = ""  # a rewind gives an id out again
        match event:
            case events.Explained(explanation=found):
                ours = any(map(found.involves, visibility.names))
                if event.public and (ours or not narration.is_routine(found)):
                    yield f"{narration.title_text(found)} ended. {found.allocation.outcome.text}"
            case events.OrderAccepted(kind=Kind.RESPONSE) if event.owner not in visibility.names:
                terms = f"{event.quantity} @ {limit_text(event.price)}"
                yield f"{event.owner} responds {terms} to {event.auction} ({event.order})"
            case events.AuctionChanged(improvements=(best, *_)):
                told = f"{event.id}: the best is {best.quantity} @ {dollars(best.price)}"
                if told != self._best_told:  # a worse price changes the auction too
                    yield told
                self._best_told = told
            case events.TicketHeld():
                yield f"Ticket {event.id} for {event.owner}: {narration.ticket_text(event, board)}"
            case _:
                yield from narration.event_lines(event, board)


def _is_secret(event: events.Event) -> bool:
    """What is worth revealing. Every quote and fill of the crowd's would bury it."""
    if isinstance(event, events.OrderAccepted):
        return event.kind is Kind.RESPONSE
    return isinstance(event, events.Flagged) or (
        isinstance(event, events.Filled) and event.auction is not None
    )
