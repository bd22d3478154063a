"""What a seat may see. This is decided here and nowhere else."""

from engine.protocol.events import Event, Explained, PrivateEvent
from engine.view.seat import SeatView


def is_public(event: Event) -> bool:
    if isinstance(event, Explained):
        return event.public
    return not isinstance(event, PrivateEvent)


def may_see(name: str, event: Event) -> bool:
    if isinstance(event, PrivateEvent):
        return event.owner == name
    if isinstance(event, Explained):
        return event.public or event.explanation.involves(name)
    return True


def share_of(name: str, whole: SeatView) -> SeatView:
    """The part of the exchange's own view that makes this participant's snapshot."""
    return SeatView(
        whole.board,
        {name: whole.blotter(name)},
        [event for event in whole.explained if may_see(name, event)],
    )
