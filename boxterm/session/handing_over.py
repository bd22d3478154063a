"""`save` and `report`: what a seat writes to a file, to test again or to send to someone."""

from pathlib import Path

from boxterm.errors import ExplainedError
from boxterm.language.directives import Save, WriteReport
from boxterm.picture.building import of_ended
from boxterm.plaintext.narration import find_explanation
from boxterm.session.answers import Notice, Saved, Unavailable
from boxterm.session.background import from_the_recording
from boxterm.session.requests import Task
from boxterm.session.session import Session
from engine.protocol.commands import Command, Respond
from engine.protocol.terms import Mechanism


def own_auction(session: Session) -> str | None:
    """The one on screen, if it is the user's or being varied. The crowd may have had more."""
    shown, varied = session.front.explanation, session.variations.latest
    if shown is None:
        return varied.told.id if varied else None
    is_theirs = (
        shown.involves(session.name) or session.variations.of(shown) or session.front.enlarged
    )
    return shown.id if is_theirs and shown.mechanism in Mechanism.answerable() else None


def save(session: Session, request: Save) -> Task:
    recording, path = session.connection.recording, Path(request.path) if request.path else None
    if recording is None:
        raise Unavailable("Only the instructor has the recording to save from.")
    auction = request.auction or own_auction(session)
    rejected = _rejection(session, request.auction)
    told = find_explanation(session.view, auction)
    variation = session.variations.of(told)

    def write() -> Path:
        from boxterm.recordings import saving  # with the whole market: too slow for start-up

        if rejected:
            return saving.save_rejection(recording, *rejected, path)
        return saving.save(recording, auction, path, variation)

    session.front.present(Saved(str((yield from from_the_recording(write)))))


def report(session: Session, request: WriteReport) -> None:
    from boxterm.report import auctions

    view, made = session.view, session.variations
    if request.everything:
        told = [each.explanation for each in view.explained if auctions.is_worth_a_place(each)]
    else:
        subject = request.auction or own_auction(session)
        ended = (e.explanation for e in reversed(view.explained) if auctions.is_worth_a_place(e))
        found = find_explanation(view, subject) if subject else next(ended, None)
        told = [found] if found else []
    if not told:
        raise Unavailable("No auction has ended yet, so there is nothing to report.")
    sections = [
        auctions.Section(
            each.started,
            of_ended(each, view),
            [variation.comparison(session.scope)] if (variation := made.of(each)) else [],
        )
        for each in told
    ]
    try:
        written = auctions.write(sections, Path(request.path) if request.path else None)
    except ExplainedError as error:
        raise Unavailable(str(error)) from None
    session.front.present(Notice(f"The report is in {written}"))


def _rejection(session: Session, named: str | None) -> tuple[int, Command] | None:
    """The one named, or else the user's last command, if it was rejected since the last auction."""
    scope = session.scope
    if named:
        return scope.rejected.get(named)
    reply, line = scope.last_reply, scope.last_line
    if not (reply and reply.rejection and line and isinstance(line.action, Command)):
        return None
    ended = [each.time for each in session.view.explained if each.public]
    was_late = isinstance(line.action, Respond) and bool(ended) and not session.board.auctions
    is_stale = session.lines.last_was_a_variation or (ended and ended[-1] > reply.time)
    return None if was_late or is_stale else (reply.time, line.action)
