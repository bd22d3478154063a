"""Finding someone to take the other side of a Solicitation. Nothing in it is random."""

from math import ceil, floor

from msgspec import Struct

from engine.protocol.instruments import Series
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, Role, Side
from engine.view import Board, values


class Appetite(Struct, frozen=True):
    edge: float  # the least that it wants a contract, in cents
    most: int  # contracts


# The keenest first. A bigger block costs more.
APPETITES = {
    "birch": Appetite(0.0, 750),
    "cedar": Appetite(1.0, 2000),
    "alder": Appetite(2.0, 5000),
}


def find_contra(
    board: Board, asker: str, instrument: str, side: Side, quantity: int, price: int
) -> tuple[str | None, str]:
    """Who will trade with an agency order on `side`, and a sentence that says so."""
    terms = board.instruments.get(instrument)
    if terms is None:
        return None, f"{instrument!r} is not listed."
    if not isinstance(terms, Series):
        return None, f"A Solicitation is in one series, and {terms.name} is a strategy."
    if quantity < 1 or price < 1:
        return None, "Ask for at least one contract, at 0.01 or more."
    value = values.value(board, instrument)
    if value is None:
        return None, f"Nobody can put a value on {terms.name} yet."
    appetites = {
        name: appetite
        for name, appetite in APPETITES.items()
        if name != asker
        and name in board.participants
        and board.participants[name].role is Role.OFP
    }
    for name, appetite in appetites.items():
        if quantity > appetite.most:
            continue
        worst = ceil(value + appetite.edge) if side is BUY else floor(value - appetite.edge)
        if side.reaches(price, worst):
            return name, f"{name} will {side.opposite} {quantity} at {dollars(price)}."
        if worst < 1:
            return None, f"Nobody will buy {terms.name} at any price."
        beyond = "under" if side is BUY else "over"
        return None, f"Nobody will {side.opposite} {beyond} {dollars(worst)}."
    most = max((each.most for each in appetites.values()), default=0)
    return None, f"Nobody will {side.opposite} more than {most}."
