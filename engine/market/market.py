"""The market's one entry point."""

from collections.abc import Callable
from heapq import heappop
from typing import Any

from msgspec import Struct

from engine.market import feed
from engine.market.auctions import ending, facilitation, pip, responses, solicitation, unrelated
from engine.market.book import tickets
from engine.market.book.order_book import Auction
from engine.market.book.state import Refusal, State
from engine.market.complex import filtering as complex_filter
from engine.market.complex import strategies, upkeep
from engine.market.day import phases, setup
from engine.market.orders import amendments, cancels, cross, directed, entry, quotes, shares
from engine.market.series import filtering
from engine.protocol import commands
from engine.protocol.commands import Command, TradingCommand
from engine.protocol.events import BookChanged, Event, Rejected
from engine.protocol.explanations import Reason

# A handler returns the id of what it made or changed, or raises a Refusal.
_HANDLERS: dict[type, Callable[[State, Any], str | None]] = {
    commands.AddParticipant: setup.add_participant,
    commands.ListSeries: setup.list_series,
    commands.ListStrategy: strategies.list_strategy,
    commands.SetAway: setup.set_away,
    commands.SetStock: setup.set_stock,
    commands.SetDate: setup.set_date,
    commands.TradeShares: shares.trade,
    commands.SetPhase: phases.set_phase,
    commands.Restart: phases.restart,
    commands.SetLuld: phases.set_luld,
    commands.SetSetting: setup.set_setting,
    commands.ResetPositions: setup.reset_positions,
    commands.Note: setup.note,
    commands.Disconnect: cancels.disconnect,
    commands.PlaceOrder: entry.place,
    commands.Quote: quotes.quote,
    commands.Amend: amendments.amend,
    commands.Cancel: cancels.cancel,
    commands.CancelAll: cancels.cancel_all,
    commands.Facilitate: facilitation.start,
    commands.Solicit: solicitation.start,
    commands.Respond: responses.respond,
    commands.Pull: responses.pull,
    commands.Cross: cross.enter,
    commands.StartPip: pip.start,
    commands.PipDirected: directed.start_pip,
    commands.Release: directed.release,
    commands.HoldTicket: tickets.hold,
    commands.Tell: tickets.tell,
    commands.Notify: tickets.notify,
}


def _end_period(state: State, auction: Auction) -> None:
    traits = auction.mechanism.traits
    if traits.is_auction:
        ending.conclude(state, auction)
    elif not traits.broadcast:
        directed.time_out(state, auction)
    elif auction.order.listing.is_strategy:
        complex_filter.end_exposure(state, auction)
    else:
        filtering.end_exposure(state, auction)


class Outcome(Struct, frozen=True, gc=False):
    events: list[Event]
    subject: str | None = None  # the id of what the command made or changed
    rejection: Reason | None = None


class Market:
    """The same commands at the same times always give the same events."""

    def __init__(self) -> None:
        self.state = State()

    @property
    def now(self) -> int:
        return self.state.now

    def apply(self, time: int, command: Command) -> Outcome:
        """Runs what falls due by `time`, then the command."""
        state = self.state
        state.stamped = []
        if time != state.now:
            self._run_timers(time)
        subject = rejection = None
        try:
            subject = _HANDLERS[type(command)](state, command)
            if state.guaranteed or state.strategies:
                self._settle()
        except Refusal as refusal:
            rejection = refusal.reason
            if isinstance(command, TradingCommand) and command.by in state.participants:
                state.events.append(
                    Rejected(time, command.by, rejection, refusal.auction, refusal.late_by)
                )
        events, state.events = state.events, []
        return Outcome(events, subject, rejection)

    def advance(self, time: int) -> list[Event]:
        """Lets time pass."""
        self.state.stamped = []
        self._run_timers(time)
        events, self.state.events = self.state.events, []
        return events

    def feed(self) -> list[BookChanged]:
        """Quotes and depth for the books that changed. The caller chooses how often."""
        return feed.publish(self.state)

    def next_deadline(self) -> int | None:
        timers = self.state.timers
        while timers and timers[0][2] not in self.state.auctions:
            heappop(timers)
        return timers[0][0] if timers else None

    def _run_timers(self, time: int) -> None:
        state = self.state
        if time < state.now:
            raise ValueError(f"time cannot go back from {state.now} to {time}")
        while state.timers and state.timers[0][0] <= time:
            state.now, _, id = heappop(state.timers)
            if auction := state.auctions.get(id):
                _end_period(state, auction)
                self._settle()
        state.now = time

    def _settle(self) -> None:
        """What follows from a change, whichever command or deadline made it."""
        state = self.state
        if state.guaranteed:
            directed.return_quotes(state)
        # A new Legging Order can end a PIP, and so free a quote that was set aside for it.
        while state.strategies:
            for leg in upkeep.settle(state) if state.changed else ():
                unrelated.meet_new_legging_orders(state, leg)
            if state.auctions:
                unrelated.meet_locking_legging_orders(state)
            if state.guaranteed:
                directed.return_quotes(state)
            if not state.changed:
                break
