"""Whose business the user is shown."""

from engine.protocol.events import Event
from engine.view import SeatView
from engine.view.visibility import audience


class Visibility:
    """The user's own, and that of every participant that they have added or acted as.

    A seat with the instructor's powers may be sent everything, so that a line can name anyone's
    order. It is here that the other participants' responses then stay hidden until `reveal on`.
    """

    def __init__(self, seat: str) -> None:
        self.names = {seat} - {""}
        self.hides = False  # whether the engine sends more than the user is meant to know
        self._share, self._made_from = SeatView(), object()

    def share_of(self, view: SeatView) -> SeatView:
        if not self.hides:
            return view
        made_from = id(view.board), len(self.names), len(view.blotters), view.explained[-1:]
        if made_from != self._made_from:
            blotters = {name: view.blotter(name) for name in self.names}
            explained = [each for each in view.explained if self.shows(each)]
            self._share, self._made_from = SeatView(view.board, blotters, explained), made_from
        return self._share

    def shows(self, event: Event) -> bool:
        return not self.hides or self.concerns(event)

    def concerns(self, event: Event) -> bool:
        return (names := audience(event)) is None or not self.names.isdisjoint(names)
