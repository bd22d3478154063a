"""How a participant has done, and how a round ranks them."""

from engine.protocol.posts import Placing, Score
from engine.protocol.terms import Role
from engine.view import values
from engine.view.board import Board
from engine.view.seat import SeatView

IGNORED_AFTER = 20_000  # milliseconds that a ticket waits
FOR_A_TICKET, FOR_A_FLAG = 50, -500
HOW_POINTS_COUNT = (
    "A market maker gets a point for each dollar of profit. An OFP gets one for each dollar of its "
    f"customers' price improvement, and {FOR_A_TICKET} for each ticket served. A flag costs either "
    f"of them {-FOR_A_FLAG}."
)
_NOTHING = Score(0, 0, 0, 0, None, 0, 0)


def score(view: SeatView, name: str, now: int = 0) -> Score:
    blotter = view.blotter(name)
    tally = blotter.tally
    waiting = (each for each in blotter.tickets.values() if not each.served)
    in_hand = sum(bool(each.order) or now - each.terms.time < IGNORED_AFTER for each in waiting)
    return Score(
        tally.contracts,
        tally.banked + values.profit(view.board, blotter),
        tally.improvement,
        tally.responses,
        tally.reaction_time // tally.responses if tally.responses else None,
        tally.late,
        tally.flags,
        tally.tickets,
        tally.served,
        max(0, tally.tickets - tally.served - in_hand),
    )


def placings(
    board: Board, before: dict[str, Score], after: dict[str, Score]
) -> tuple[Placing, ...]:
    """By role, and then by points."""

    def points(name: str) -> int:
        start, end = before.get(name, _NOTHING), after[name]
        earned = round((end.profit - start.profit) / 100)
        if board.participants[name].role is Role.OFP:
            earned = round((end.improvement - start.improvement) / 100)
            earned += FOR_A_TICKET * (end.served - start.served)
        return earned + FOR_A_FLAG * (end.flags - start.flags)

    rows = [(name, board.participants[name].role, points(name)) for name in after]
    ranked = [
        Placing(name, role, own, 1 + sum(r is role and other > own for _, r, other in rows))
        for name, role, own in rows
    ]
    return tuple(sorted(ranked, key=lambda each: (each.role is Role.MM, each.place, each.name)))
