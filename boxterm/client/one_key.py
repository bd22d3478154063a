"""What one key sends in answer to an auction, in the workstation and in the shell."""

from collections.abc import Sequence

from engine.protocol.commands import PipDirected, Pull, Release, Respond
from engine.protocol.events import AuctionStarted
from engine.protocol.terms import Mechanism
from engine.view import Blotter, Board, SeatView

CENTS_BETTER = {"1": 0, "2": 1, "3": 2}


def answerable(board: Board, blotter: Blotter) -> dict[str, AuctionStarted]:
    """The broadcasts that are running, and the orders directed to this participant."""
    public = {id: each.broadcast for id, each in board.auctions.items()}
    return public | {id: each.window for id, each in blotter.directed.items()}


def price(auction: AuctionStarted, cents_better: int, blotter: Blotter | None = None) -> int:
    """A Directed Order starts from its guarantee, which is in the blotter."""
    if auction.mechanism is Mechanism.EXPOSURE:
        return auction.price  # an exposed order trades at its own price
    directed = blotter.directed.get(auction.id) if blotter else None
    start = directed.guarantee.price if directed and directed.guarantee else auction.price
    return start - auction.side.sign * cents_better


def size(auction: AuctionStarted, most: int | None, board: Board) -> int:
    live = board.auctions.get(auction.id)
    unfilled = live.quantity if live else auction.quantity
    return min(most or unfilled, unfilled)


def answer(
    view: SeatView, name: str, auction: AuctionStarted, cents_better: int, most: int | None
) -> Respond | PipDirected:
    at = price(auction, cents_better, view.blotter(name))
    if auction.mechanism is Mechanism.DIRECTED:
        return PipDirected(name, auction.id, at)
    return Respond(name, size(auction, most, view.board), at, auction.id, replace=True)


def withdrawal(name: str, auction: AuctionStarted) -> Pull | Release:
    return (Release if auction.mechanism is Mechanism.DIRECTED else Pull)(name, auction.id)


def smaller(
    presets: Sequence[int], most: int | None, shown: AuctionStarted | None, board: Board
) -> int:
    """The first preset that makes a difference to the auction on screen."""
    if shown and shown.id in board.auctions:
        most = size(shown, most, board)
    return max((each for each in presets if most is None or each < most), default=min(presets))


def larger(presets: Sequence[int], most: int | None) -> int | None:
    return min((each for each in presets if most and each > most), default=None)


def size_text(most: int | None) -> str:
    return f"Responses are for {f'up to {most}' if most else 'the whole order'}."
