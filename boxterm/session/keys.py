"""What the response keys do, in the workstation and in the shell."""

from collections.abc import Sequence

from boxterm.session import one_key
from boxterm.session.answers import Notice, Unavailable
from boxterm.session.session import Session
from engine.protocol.commands import Amend, PipDirected, Pull, Release, Respond
from engine.protocol.terms import Mechanism


def respond(session: Session, cents_better: int) -> None:
    """A second response replaces the first. A Directed Order goes into a PIP."""
    auction, name = session.responder.target(), session.name
    price = one_key.price(auction, cents_better, session.blotter)
    if auction.mechanism is Mechanism.DIRECTED:
        session.submit(PipDirected(name, auction.id, price))
    else:
        size = one_key.size(auction, session.responder.size, session.board)
        session.submit(Respond(name, size, price, auction.id, replace=True))


def pull(session: Session) -> None:
    auction = session.responder.target()
    command = Release if auction.mechanism is Mechanism.DIRECTED else Pull
    session.submit(command(session.name, auction.id))


def improve_primary(session: Session) -> None:
    auction = session.responder.target()
    primary = session.responder.primary(auction)
    if primary is None or primary.price is None:
        raise Unavailable(f"You have no Primary Improvement Order in {auction.id}.")
    session.submit(Amend(session.name, primary.id, price=primary.price - auction.side.sign))


def size_down(session: Session, presets: Sequence[int]) -> None:
    """To the first preset that makes a difference to the current auction."""
    most, shown = session.responder.size, session.responder.current.shown
    if shown and shown.id in session.board.auctions:
        most = one_key.size(shown, most, session.board)
    smaller = (each for each in presets if most is None or each < most)
    set_size(session, max(smaller, default=min(presets)))


def size_up(session: Session, presets: Sequence[int]) -> None:
    most = session.responder.size
    set_size(session, min((each for each in presets if most and each > most), default=None))


def set_size(session: Session, most: int | None) -> None:
    session.responder.size = most
    size = f"up to {most}" if most else "the whole order"
    session.front.present(Notice(f"Responses are for {size}."))
