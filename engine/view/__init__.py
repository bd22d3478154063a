"""The market as one seat sees it, rebuilt from events. The crowd and the clients share it."""

from engine.view.blotter import Blotter, OrderRecord, Position
from engine.view.board import Board, LiveAuction
from engine.view.seat import SeatView

__all__ = ["Blotter", "Board", "LiveAuction", "OrderRecord", "Position", "SeatView"]
