"""An exchange with no clock: the market, its surveillance, and the view of both."""

from engine.market import Market, Outcome
from engine.protocol.commands import Command, HoldTicket, PlaceOrder, Respond
from engine.protocol.events import Event, Rejected
from engine.protocol.explanations import Reason
from engine.protocol.limits import MAX_OPEN_ORDERS, MAX_TICKETS
from engine.rulebook import book as rules
from engine.surveillance import Surveillance
from engine.view import SeatView

_LIMITED = PlaceOrder, Respond, HoldTicket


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
        due: list[Event] = []
        if isinstance(command, _LIMITED) and self._one_too_many(command):
            due = self.advance(time)  # an auction that ends first may make room
            if text := self._one_too_many(command):
                reason = Reason(rules.SEAT, text)
                return Outcome(
                    due + self._complete([Rejected(time, command.by, reason)]), None, reason
                )
        outcome = self.market.apply(time, command)
        return Outcome(due + self._complete(outcome.events), outcome.subject, outcome.rejection)

    def advance(self, time: int) -> list[Event]:
        return self._complete(self.market.advance(time))

    def _one_too_many(self, command: PlaceOrder | Respond | HoldTicket) -> str | None:
        blotter = self.view.blotters.get(command.by)
        if blotter is None:
            return None
        if isinstance(command, HoldTicket):
            if blotter.unworked_tickets >= MAX_TICKETS:
                return f"A participant holds at most {MAX_TICKETS} tickets. Work or cancel one."
        elif len(blotter.orders) >= MAX_OPEN_ORDERS:
            return f"A participant has at most {MAX_OPEN_ORDERS:,} open orders."
        return None

    def _complete(self, events: list[Event]) -> list[Event]:
        events = events + self.surveillance.review(events, self.view.board) + self.market.feed()
        for event in events:
            self.view.apply(event)
        return events
