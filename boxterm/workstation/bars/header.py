"""The top line: who you are, the clock, the stock, your P&L and the connection."""

from boxterm.session import class_news
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, fit, joined, money, restyled, width_of
from boxterm.workstation.state.desk import Desk
from engine.protocol.instruments import date_text
from engine.protocol.terms import Luld
from engine.protocol.times import clock_text
from engine.view import values

WIDE = 100


def draw(desk: Desk, width: int, height: int) -> list[Line]:
    connection, clock = desk.connection, desk.connection.clock
    onlooker = "instructor" if desk.runs_a_class else "observer"
    role = connection.role.noun if connection.role else onlooker
    pace = Span("‖ paused", "alert bold") if clock.paused else Span(f"{clock.speed:g}x", "dim")
    if clock.speed != 1 and not clock.paused:
        pace = Span(pace.text, "alert bold")
    link = Span("● connected ", "gain") if connection.connected else Span("✗ disconnected ", "loss")
    gap = "   " if width >= WIDE else "  "
    right = joined(
        [[Span("P&L ", "dim"), money(values.profit(desk.board, desk.blotter))], [link]], gap
    )
    bell = class_news.countdown(connection.posts, connection.now)
    brand = Span(" boxterm ", "ink on-accent bold")
    room = width - width_of([brand, *right])
    today = date_text(desk.board.today)[: None if width >= 120 else -len(" 2026")]
    parts = [
        [Span(f" {desk.name}, " if width >= WIDE and desk.name else " "), Span(role, "bold")],
        [Span(f"{today} ", "dim"), Span(clock_text(connection.now)[:8]), Span(" "), pace],
        [Span(f" {bell} ", "alert bold")] if bell else [],
        *_state(desk),
    ]
    stock = formatting.stock(desk.board, desk.selected.root if desk.selected else "")
    if width_of(joined([*parts, stock[:2]], gap)) >= room:  # the rest matters more
        parts[0] = [Span(f" {(connection.role or role).upper()}", "bold")]
    if width_of(joined([*parts, stock[:2]], gap)) >= room:
        del parts[1][0]
    parts.append(stock if width_of(joined([*parts, stock], gap)) < room else stock[:2])
    return [[brand, *restyled([*fit(joined(parts, gap, room - 1), room), *right], "on-band")]]


def _state(desk: Desk) -> list[Line]:
    board, root = desk.board, desk.selected.root if desk.selected else ""
    luld = formatting.LULD.get(board.luld.get(root, Luld.NORMAL))
    return [
        [formatting.PHASES[board.phase(root)]],
        [Span(luld, "alert bold")] if luld else [],
        [Span(f"day {board.day}", "dim")] if board.day > 1 else [],
    ]
