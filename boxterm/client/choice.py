"""The series that a seat starts on."""

from engine.protocol.instruments import Right, Series
from engine.view import Board


def natural_choice(board: Board) -> str | None:
    """The call nearest the money, or as in a scenario file, the last one listed."""
    for root, stock in board.stocks.items():
        calls = [
            (abs(each.strike - stock.price), each.expiry, id)
            for id, each in board.instruments.items()
            if isinstance(each, Series) and each.root == root and each.right is Right.CALL
        ]
        if calls:
            return min(calls)[2]
    return next(reversed(board.instruments), None)
