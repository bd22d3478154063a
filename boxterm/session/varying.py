"""What `vary`, `undo` and `redo` do at a seat, whether they are typed or come from a key."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from boxterm.language.directives import Vary
from boxterm.language.printer import seat_line
from boxterm.scenarios.undoing import NothingThere
from boxterm.session.answers import Notice, Rejected, Travelled, Unavailable, Varied
from boxterm.session.background import from_the_recording
from boxterm.session.requests import Task
from boxterm.session.session import Session
from boxterm.variations import variations
from boxterm.variations.changing import CannotVary
from engine.protocol.explanations import Explanation

if TYPE_CHECKING:
    from boxterm.variations.variation import Variation

Changes = Callable[["Variation"], list[Vary]]  # worked out from the terms as they stand


def by_line(session: Session, change: Vary, label: str | None) -> Task:
    try:
        told = session.variations.subject(change, session.view, session.front.explanation)
    except CannotVary as error:
        raise Unavailable(str(error)) from None
    session.originals.pop(told.id, None)  # more may have happened since
    yield from vary(session, told, lambda _: [change], label)


def vary(session: Session, told: Explanation, changes: Changes, label: str | None = None) -> Task:
    """Only the first change to an auction waits for the recording. Later keys queue behind it."""
    connection, originals = session.connection, session.originals
    if told.id not in originals:
        originals.clear()
        originals[told.id] = None
        known = None if session.revealed else set(session.visibility.names)
        load = partial(
            variations.original, told, connection.recording, session.board, connection.now, known
        )
        try:
            originals[told.id] = yield from from_the_recording(load)
        finally:
            if originals.get(told.id) is None:
                originals.pop(told.id, None)
    elif originals[told.id] is None:
        yield lambda: originals.get(told.id, True) is not None
    if (original := originals.get(told.id)) is None:
        return
    made = session.variations
    try:
        with session.lines.varying():
            for change in changes(made.on(original)):
                made.make(original, change, label, session.scope)
    except CannotVary as error:
        raise Unavailable(str(error)) from None
    session.front.present(Varied(told, made.made[told.id].comparison(session.scope)))


def stop(session: Session) -> None:
    with session.lines.varying():
        session.variations.made = {}
    session.front.present(Notice("Every auction is shown as it happened."))


def travel(session: Session, back: bool) -> Task:
    """`undo`, or `redo`."""
    if session.requests.unanswered:  # a key may come before the last line's reply
        yield lambda: not session.requests.unanswered
    try:
        request = session.lines.request(back)
    except NothingThere as error:
        raise Unavailable(str(error)) from None
    if request:
        if session.no_going_back:
            raise Unavailable(session.no_going_back)
        session.travelling = True
        try:
            reply = yield request
        finally:
            session.travelling = False
        if reply.rejection:
            session.front.present(Rejected(reply.rejection))
            return
    line = session.lines.travelled(back)
    if line.command:
        said = seat_line(line.command, session.name, session.scope)
        session.front.present(Travelled(back, said, session.connection.clock.time))
    elif latest := session.variations.latest:
        session.front.present(Varied(latest.told, latest.comparison(session.scope)))
    else:
        session.front.present(Notice("The auction is shown as it happened."))
