"""How a participant has done."""

from engine.protocol.wire import Score
from engine.view import values
from engine.view.seat import SeatView


def score(view: SeatView, name: str) -> Score:
    blotter = view.blotter(name)
    tally = blotter.tally
    return Score(
        tally.contracts,
        values.profit(view.board, blotter),
        tally.improvement,
        tally.responses,
        tally.reaction_time // tally.responses if tally.responses else None,
        tally.late,
        tally.flags,
    )
