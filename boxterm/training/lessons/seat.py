"""The trainee's connection to a lesson's exchange."""

from boxterm.client.connection import Connection
from boxterm.language.scope import USER
from boxterm.training.lessons.attempt import Move
from engine.protocol.commands import Command, TradingCommand
from engine.protocol.events import Event
from engine.protocol.terms import Role
from engine.protocol.wire import Body


class TraineeSeat(Connection):
    """Notes each move, with the exchange's answer."""

    def __init__(self, endpoint: str, key: str, role: Role, moves: list[Move]) -> None:
        self._moves = moves
        self._moves_sent: dict[int, Command] = {}
        super().__init__(endpoint, key, USER, role)

    def send(self, body: Body) -> int:
        id = super().send(body)
        if isinstance(body, TradingCommand):
            self._moves_sent[id] = body
        return id

    def poll(self, timeout: float = 0.0) -> list[Event]:
        events = super().poll(timeout)
        for id in [id for id in self._moves_sent if id in self.replies]:
            self._moves.append(Move(self._moves_sent.pop(id), self.replies[id]))
        return events
