"""What a seat may see. This is decided here and nowhere else."""

from collections.abc import Collection

from engine.protocol.events import Event, Explained, PrivateEvent
from engine.view.seat import SeatView


def audience(event: Event) -> Collection[str] | None:
    """The participants that may see it, or None if everybody may."""
    if isinstance(event, PrivateEvent):
        return (event.owner,)
    if isinstance(event, Explained) and not event.public:
        return event.explanation.participants
    return None


def may_see(name: str, event: Event) -> bool:
    names = audience(event)
    return names is None or name in names


def share_of(name: str, whole: SeatView) -> SeatView:
    """The part of the exchange's own view that makes this participant's snapshot."""
    return SeatView(
        whole.board,
        {name: whole.blotter(name)},
        [event for event in whole.explained if may_see(name, event)],
    )
