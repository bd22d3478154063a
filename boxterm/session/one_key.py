"""The price and the size that a response key offers."""

from engine.protocol.events import AuctionStarted
from engine.view import Blotter, Board

CENTS_BETTER = {"1": 0, "2": 1, "3": 2}


def price(auction: AuctionStarted, cents_better: int, blotter: Blotter | None = None) -> int:
    """A Directed Order starts from its guarantee, which is in the blotter."""
    if auction.mechanism.traits.trades_at_once:
        return auction.price  # an exposed order trades at its own price
    directed = blotter.directed.get(auction.id) if blotter else None
    start = directed.guarantee.price if directed and directed.guarantee else auction.price
    return start - auction.side.sign * cents_better


def size(auction: AuctionStarted, most: int | None, board: Board) -> int:
    live = board.auctions.get(auction.id)
    unfilled = live.quantity if live else auction.quantity
    return min(most or unfilled, unfilled)
