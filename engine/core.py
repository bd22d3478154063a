"""An exchange with no clock: the market, its surveillance, and the view of both."""

from engine.market import Market, Outcome
from engine.protocol.commands import Command, HoldTicket, PlaceOrder, Respond, TradingCommand
from engine.protocol.events import Event, Rejected
from engine.protocol.explanations import Reason
from engine.protocol.limits import MAX_OPEN_ORDERS, MAX_TICKETS
from engine.rulebook import book as rules
from engine.surveillance import Surveillance
from engine.view import SeatView

_LIMITED = {PlaceOrder, Respond, HoldTicket}


class Core:
    """Scenario files, the live engine, resuming and rewinding all run this."""

    def __init__(self) -> None:
        self.market = Market()
        self.surveillance = Surveillance()
        self.view = SeatView()  # everything, from which each seat's snapshot is cut

    @property
    def now(self) -> int:
        return self.market.now

    def apply(self, time: int, command: Command) -> Outcome:
        if type(command) in _LIMITED and self._one_too_many(command):
            return self._apply_at_the_limit(time, command)
        outcome = self.market.apply(time, command)
        self._complete(outcome.events)
        return outcome

    def advance(self, time: int) -> list[Event]:
        return self._complete(self.market.advance(time))

    def _apply_at_the_limit(self, time: int, command: Command) -> Outcome:
        due = self.advance(time)  # an auction that ends first may make room
        if rejected := self._one_too_many(command):
            return Outcome(due + self._complete([rejected]), None, rejected.reason)
        outcome = self.apply(time, command)
        return Outcome(due + outcome.events, outcome.subject, outcome.rejection)

    def _one_too_many(self, command: Command) -> Rejected | None:
        assert isinstance(command, TradingCommand)
        blotter = self.view.blotters.get(command.by)
        if blotter is None:
            return None
        if type(command) is HoldTicket:
            if blotter.unworked_tickets < MAX_TICKETS:
                return None
            text = f"A participant holds at most {MAX_TICKETS} tickets. Work or cancel one."
        elif len(blotter.orders) < MAX_OPEN_ORDERS:
            return None
        else:
            text = f"A participant has at most {MAX_OPEN_ORDERS:,} open orders."
        return Rejected(self.now, command.by, Reason(rules.SEAT, text))

    def _complete(self, events: list[Event]) -> list[Event]:
        """Adds the flags and the feed to the list."""
        view = self.view
        events += self.surveillance.review(events, view.board)
        for event in events:
            view.apply(event)
        for book in self.market.feed():
            view.board.books[book.instrument] = book
            events.append(book)
        return events
