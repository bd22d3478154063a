"""The log: every command and event of the recording, as lines to search."""

from collections import deque
from collections.abc import Iterator
from pathlib import Path

from boxterm.language.directives import LookUp, ShowLog
from boxterm.language.printer import seat_line
from boxterm.plaintext import narration
from boxterm.session import lookups
from boxterm.session.answers import Unavailable
from boxterm.session.session import Session
from engine.protocol import events
from engine.protocol.journal import Entry
from engine.protocol.prices import dollars, limit_text
from engine.protocol.times import clock_text

ENTRIES_KEPT, MOST_SHOWN = 2_000, 200


def answer(session: Session, query: LookUp | ShowLog) -> list[str]:
    """Any look-up at a seat, in plain lines."""
    if isinstance(query, ShowLog):
        return Log(session).lines(query.words) or ["No line has all of those words."]
    return list(lookups.answer(query, session.view))


class Log:
    """Raises Unavailable for a seat that may not see everything."""

    def __init__(self, session: Session) -> None:
        if session.connection.recording is None:
            raise Unavailable("Only the instructor has the log.")
        if not session.revealed:
            raise Unavailable("The log has everyone's orders. To see them, first type: reveal on")
        self._session = session
        self._read: tuple[Path | None, int, int] = None, 0, 0  # how far, of which recording
        self._entries: deque[list[str]] = deque(maxlen=ENTRIES_KEPT)

    def lines(self, words: str) -> list[str]:
        """The latest that have all the words, oldest first. What a command led to is set in."""
        self._catch_up()
        wanted = words.casefold().split()
        lines = (line for entry in self._entries for line in entry)
        return [line for line in lines if all(w in line.casefold() for w in wanted)][-MOST_SHOWN:]

    def _catch_up(self) -> None:
        from engine.recording import Recording, RecordingError

        connection = self._session.connection
        assert connection.recording
        try:
            with Recording(connection.recording) as recording:
                end = recording.position_at(connection.now)
                path, snapshots, start = self._read
                if (path, snapshots) != (recording.path, connection.snapshots):
                    start = 0
                    self._entries.clear()
                entries = recording.entries(max(start, end - ENTRIES_KEPT), end)
                self._entries += (list(self._lines_of(entry)) for entry in entries)
                self._read = recording.path, connection.snapshots, end
        except RecordingError as error:
            raise Unavailable(str(error)) from None

    def _lines_of(self, entry: Entry) -> Iterator[str]:
        time = clock_text(entry.time, 3)
        if entry.command:
            yield f"{time} {seat_line(entry.command, '', self._session.scope)}"
        for event in entry.events:
            yield from (f"{time}   {line.strip()}" for line in self._told(event))

    def _told(self, event: events.Event) -> Iterator[str]:
        board = self._session.board
        match event:
            case events.OrderAccepted():
                terms = f"{event.side} {event.quantity} @ {limit_text(event.price)}"
                yield f"{event.owner}'s {event.kind} {event.order} is accepted: {terms}"
            case events.Rejected():
                yield f"{event.owner} is rejected: {event.reason}"
            case events.Traded():
                yield f"trade {event.id}: {event.quantity} @ {dollars(event.price)}"
            case events.Explained(explanation=told):
                yield f"{narration.title_text(told)}: {told.allocation.outcome}"
            case events.OrderChanged(reason=None):
                terms = f"{event.quantity} @ {limit_text(event.price)}"
                yield f"{event.owner}'s {event.order} is {event.status}: {terms}"
            case _ if not hasattr(event, "instrument") or event.instrument in board.instruments:
                yield from narration.event_lines(event, board)
