"""Two lines under the prompt: the auction that a key would answer, and the market."""

from prompt_toolkit.formatted_text import StyleAndTextTuples

from boxterm.language.completion import verb_of
from boxterm.plaintext.reports import money_text, national_text, nbbo_text
from boxterm.session import class_news, one_key
from boxterm.session.session import Session
from engine.protocol.prices import dollars
from engine.protocol.terms import Mechanism, Phase
from engine.protocol.times import clock_text
from engine.view import values

_BETWEEN = "  "


def toolbar(session: Session, typed: str, width: int) -> StyleAndTextTuples:
    """Always the same height, so that a broadcast never moves what is being typed."""
    verb = verb_of(typed)
    hint = verb.usage if verb else "help lists the commands, Tab completes, quit leaves"
    auction = _auction(session, width)
    return [
        ("class:auction", auction[:width]) if auction else ("class:comment", hint[:width]),
        ("", "\n"),
        ("class:market", _fit(_market(session), width).ljust(width)),
    ]


def _auction(session: Session, width: int) -> str:
    auction, responder = session.responder.shown, session.responder
    if auction is None:
        return ""
    left = max(0, auction.ends - session.connection.now)
    name = session.connection.view.board.name(auction.instrument)
    keys = [
        f"[{key}] {dollars(one_key.price(auction, cents, responder.blotter))}"
        for key, cents in one_key.CENTS_BETTER.items()
    ]
    size = one_key.size(auction, responder.size, responder.board)
    if size < auction.quantity and auction.mechanism is not Mechanism.DIRECTED:
        keys[0] = f"{size} at {keys[0]}"
    parts = [
        f"{auction.mechanism.upper()} {auction.id} {left:>4} ms",
        f"{auction.side}s {auction.quantity} {name}",
        " ".join(keys[:1] if auction.mechanism.traits.trades_at_once else keys),
        "[0] release" if auction.mechanism is Mechanism.DIRECTED else "[0] pull",
    ]
    if len(_BETWEEN.join(parts[:3])) > width:
        parts[1] = f"{auction.side}s {auction.quantity}"
    return _fit(parts, width)


def _market(session: Session) -> list[str]:
    connection, board = session.connection, session.connection.view.board
    clock, shown = connection.clock, session.responder.shown
    selected = board.instruments.get(session.scope.selected or "")
    phase = board.phase(selected.root if selected else None)
    profit = values.profit(board, connection.view.blotter(connection.name))
    parts = [
        f" {clock_text(connection.now)} {'paused' if clock.paused else f'{clock.speed:g}x'}",
        class_news.countdown(connection.posts, connection.now),
        "connected" if connection.connected else "disconnected",
        "" if phase is Phase.OPEN else phase.adjective,
        "waiting (ctrl+c stops)" if session.requests.waiting else "",
        nbbo_text(board, selected.id) if selected else "no series is listed",
    ]
    if shown and shown.instrument != session.scope.selected:
        parts.append(f"{shown.id}: {national_text(board.books[shown.instrument])}")
    return [*filter(None, parts), f"P&L {money_text(profit)}"]


def _fit(parts: list[str], width: int) -> str:
    while len(parts) > 1 and len(_BETWEEN.join(parts)) > width:
        parts = parts[:-1]
    return _BETWEEN.join(parts)[:width]
