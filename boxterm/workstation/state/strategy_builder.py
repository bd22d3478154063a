"""The strategy that the user is putting together in the chain."""

from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span
from boxterm.workstation.state.desk import Desk
from engine.protocol.commands import LegTerms, ListStrategy
from engine.protocol.instruments import Leg, Series, Strategy
from engine.protocol.terms import BUY
from engine.protocol.wire import Reply
from engine.view import Board, values


def pick(desk: Desk, series: Series, by: int) -> None:
    legs = desk.panels.legs
    legs[series] = legs.get(series, 0) + by
    if not legs[series]:
        del legs[series]
    desk.panels.show("chain")
    desk.say(_summary(desk))


def picked(desk: Desk) -> Strategy | None:
    legs = tuple(Leg(series, ratio) for series, ratio in desk.panels.legs.items())
    return Strategy("", legs) if legs else None


def net_value(board: Board, legs: tuple[Leg, ...]) -> int | None:
    total = 0.0
    for leg in legs:
        value = values.value(board, leg.series.id)
        if value is None:
            return None
        total += leg.ratio * value
    return round(total)


def finish(desk: Desk) -> None:
    """Lists it. The legs of one that is rejected stay picked, to be corrected."""

    def answered(reply: Reply) -> None:
        if reply.subject and not reply.rejection:
            desk.panels.legs.clear()
            desk.session.select(reply.subject)
            key = desk.keymap.key("order")
            desk.say(f"{desk.board.name(reply.subject)} is listed. Press {key} to trade it.")

    legs = tuple(LegTerms.signed(ratio, series.id) for series, ratio in desk.panels.legs.items())
    desk.session.submit(ListStrategy(legs), then=answered, quiet=True)


def _summary(desk: Desk) -> Line:
    strategy = picked(desk)
    if strategy is None:
        return []
    line = [Span("Legs ", "dim"), Span(", ".join(map(str, strategy.legs)), "bold")]
    if (value := net_value(desk.board, strategy.legs)) is not None:
        line.append(Span(f"  At value you {formatting.net_words(BUY, value)}."))
    return line
