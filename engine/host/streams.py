"""Each seat's one numbered stream: a snapshot, and then what it may see of each turn."""

import zlib
from operator import attrgetter
from time import monotonic
from typing import Any, get_args

from msgspec import Raw, json

from engine.host.seats import HostedSeat
from engine.host.transport import Delivery, Transport
from engine.protocol.events import Event, LaterEvent
from engine.protocol.posts import Post
from engine.protocol.wire import WITH_LATER_EVENTS, WITH_PACKED_EVENTS, ClockReading, Packed, Update
from engine.view import SeatView
from engine.view.snapshot import Snapshot
from engine.view.visibility import audience, share_of

RETRY_PERIOD = 0.5
LONG_EVENT = 4_000  # bytes
_LATER_EVENTS = frozenset(get_args(LaterEvent))


class _Turn:
    """A turn's events, encoded and sorted by addressee once for the whole room."""

    def __init__(self, events: list[Event]) -> None:
        texts = [json.encode(event) for event in events]
        self._plain: list[Any] = [*map(Raw, texts)]
        self._packed: list[Any] = [*map(_packed, texts)]
        self.has_later_events = not _LATER_EVENTS.isdisjoint(map(type, events))
        self._public: list[int] = []
        self._private: dict[str, list[int]] = {}  # by who may see them
        for place, event in enumerate(events):
            if (names := audience(event)) is None:
                self._public.append(place)
            for name in names or ():
                self._private.setdefault(name, []).append(place)

    def for_seat(self, seat: HostedSeat) -> list[Any]:
        encoded = self._packed if seat.revision >= WITH_PACKED_EVENTS else self._plain
        if seat.reveal:
            return encoded
        own = self._private.get(seat.name)
        return [encoded[place] for place in (sorted(self._public + own) if own else self._public)]


def _packed(text: bytes) -> Raw:
    """With 200 responses, an auction's explanation would come to 17 MB for the whole room."""
    return Raw(json.encode(Packed(zlib.compress(text, 1))) if len(text) > LONG_EVENT else text)


class Streams:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self._turn = 0

    def send(
        self,
        seats: list[HostedSeat],
        events: list[Event],
        whole: SeatView,
        clock: ClockReading,
        path: str,
        posts: list[Post],
    ) -> list[HostedSeat]:
        """`whole` already includes the events. Returns the seats that have gone."""
        turn = _Turn(events)
        # Whoever is served first hears first, so that place goes round.
        self._turn = (self._turn + bool(events)) % max(1, len(seats))
        for seat in seats if turn.has_later_events else ():
            seat.needs_snapshot |= seat.revision < WITH_LATER_EVENTS  # which has what they did
        order = sorted(seats[self._turn :] + seats[: self._turn], key=attrgetter("needs_snapshot"))
        gone = []
        for seat in order:
            message: Snapshot | Update
            if seat.needs_snapshot:
                if monotonic() < seat.quiet_until:
                    continue
                message = _snapshot(seat, whole, clock, path, posts)
            else:
                seen = turn.for_seat(seat)
                if not (seen or seat.replies or seat.posts or seat.needs_clock):
                    continue
                message = Update(seat.number + 1, clock, seen, seat.replies, seat.pong, seat.posts)
            if self._deliver(seat, message) is Delivery.GONE:
                gone.append(seat)
        return gone

    def _deliver(self, seat: HostedSeat, message: Snapshot | Update) -> Delivery:
        delivery = self._transport.send(seat.address, json.encode(message))
        if delivery is Delivery.SENT:
            seat.number += 1
            seat.needs_snapshot = seat.needs_clock = False
            seat.replies, seat.posts, seat.pong = [], [], None
        elif delivery is Delivery.BACKED_UP:
            seat.needs_snapshot, seat.quiet_until = True, monotonic() + RETRY_PERIOD
        return delivery


def _snapshot(
    seat: HostedSeat, whole: SeatView, clock: ClockReading, recording: str, posts: list[Post]
) -> Snapshot:
    return Snapshot(
        seat.number + 1,
        clock,
        seat.name,
        seat.instructor,
        whole if seat.reveal else share_of(seat.name, whole),
        seat.replies,
        seat.token,
        seat.person.last_request,
        recording if seat.instructor else "",
        [each for each in posts if seat.instructor or each.is_for(seat.name)],
    )
