"""The board, together with the private side of whoever the seat may see."""

from msgspec import Struct, field

from engine.protocol.events import (
    AwayQuoted,
    BookChanged,
    Event,
    Explained,
    OrderAccepted,
    OrderChanged,
    PositionsReset,
    PrivateEvent,
)
from engine.protocol.terms import Kind
from engine.view import values
from engine.view.blotter import Blotter, OrderRecord, TicketRecord
from engine.view.board import Board

EXPLANATIONS_KEPT = 200
RESPONSE = Kind.RESPONSE


class SeatView(Struct):
    board: Board = field(default_factory=Board)
    blotters: dict[str, Blotter] = field(default_factory=dict)
    explained: list[Explained] = field(default_factory=list)
    keeps_everything: bool = False  # a scenario may ask about any order it ever entered

    def apply(self, event: Event) -> None:
        if type(event) is BookChanged:  # these three are most of all events
            self.board.books[event.instrument] = event
        elif type(event) is OrderChanged and event.status.is_open:
            self.blotters[event.owner].amend(event)
        elif type(event) is AwayQuoted:
            self.board.apply(event)
        elif isinstance(event, PrivateEvent):
            blotter = self.blotter(event.owner)
            blotter.apply(event)
            if type(event) is OrderAccepted:
                book = self.board.books[event.instrument]
                blotter.orders[event.order].reference = book.national(event.side.opposite)
                if event.kind is RESPONSE and (
                    live := self.board.auctions.get(event.auction or "")
                ):
                    blotter.note_reaction(live.broadcast.id, event.time - live.broadcast.time)
            if not self.keeps_everything:
                blotter.forget_old_orders()
        elif isinstance(event, Explained):
            self.explained.append(event)
            if not self.keeps_everything:
                del self.explained[:-EXPLANATIONS_KEPT]
        elif isinstance(event, PositionsReset):
            for blotter in self.blotters.values():
                blotter.tally.banked += values.profit(self.board, blotter)
                blotter.positions, blotter.shares = {}, {}
        else:
            self.board.apply(event)

    def blotter(self, owner: str) -> Blotter:
        if owner not in self.blotters:
            self.blotters[owner] = Blotter()
        return self.blotters[owner]

    def ticket(self, id: str) -> TicketRecord | None:
        return next((b.tickets[id] for b in self.blotters.values() if id in b.tickets), None)

    def order(self, id: str) -> OrderRecord | None:
        for blotter in self.blotters.values():
            if record := blotter.find(id):
                return record
        return None
