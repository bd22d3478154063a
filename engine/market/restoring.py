"""Builds the market's state from a recording's entries, without giving any command again.

What was recorded is what happened, so nothing here checks, matches or allocates. Whatever the
market remembers has to be set here too, from the events or the command; a test names what is not.
"""

from collections.abc import Callable, Mapping
from operator import attrgetter
from string import digits
from typing import Any

from msgspec.structs import replace

from engine.market import feed
from engine.market.book import periods, tickets
from engine.market.book.execution import stamp
from engine.market.book.order_book import Guarantee, Listing, Order
from engine.market.book.state import Participant, State
from engine.market.complex import legging, strategies
from engine.market.day import setup
from engine.market.orders import directed, quotes
from engine.protocol import commands as c
from engine.protocol import events as e
from engine.protocol.explanations import Award, History, Step
from engine.protocol.instruments import Instrument, Strategy
from engine.protocol.journal import Entry
from engine.protocol.terms import Kind, Mechanism, Phase, Status
from engine.rulebook import day


def entry_for(
    state: State, command: c.Command | None, events: list[e.Event], seat: str | None
) -> Entry:
    """The record of the step that the market has just taken."""
    histories = {
        order.id: replace(order.history, steps=list(order.history.steps))
        for order in _left_waiting(state, events)
        if order.history
    }
    return Entry(state.now, command, events, seat, state.stamped, histories)


def follow(state: State, entry: Entry) -> None:
    """Takes the state past one entry. The orders stay off their books until `finish`."""
    state.now, state.stamped = entry.time, []
    for event in entry.events:
        if handler := _HANDLERS.get(type(event)):
            handler(state, event, entry)
    if entry.priority is None:
        _sum_up_histories(state, entry)
    for id in entry.priority or ():
        if order := state.orders.get(id):
            stamp(state, order)
    for id, history in entry.histories.items():
        state.orders[id].history = replace(history, steps=list(history.steps))
    if isinstance(entry.command, c.Quote):
        _note_empty_quote(state, entry.command, entry.events)
    for order in list(state.guaranteed):
        _end_guarantee_if_over(state, order)


def finish(state: State, published: Mapping[str, e.BookChanged]) -> None:
    """Makes the books. One that today's rules show otherwise than `published` is shown anew."""
    for order in sorted(state.orders.values(), key=attrgetter("sequence")):
        if order.status is Status.RESTING:
            order.listing.sides[order.side].add(order)
    for listing in state.listings.values():
        if not listing.is_strategy:
            legging.refresh(state, listing)
            for derived in filter(None, (book.legging for book in listing.sides.values())):
                derived.is_new = False
    state.changed, state.unpublished = {}, dict(state.listings)
    state.unpublished = {
        book.instrument: state.listings[book.instrument]
        for book in feed.publish(state)
        if book != replace(published[book.instrument], time=state.now)
    }


def add_listing(state: State, terms: Instrument) -> Listing:
    if isinstance(terms, Strategy):
        return strategies.add(state, terms)
    return setup.add_series(state, terms)


def _use_id(state: State, id: str) -> None:
    """So that `o12`, or `q3.bid`, is not given out again."""
    whole = id.partition(".")[0]
    prefix = whole.rstrip(digits)
    state.counters[prefix] = max(state.counters.get(prefix, 0), int(whole.removeprefix(prefix)))


# The market's set-up


def _participant(state: State, event: e.ParticipantAdded, _: Entry) -> None:
    new = Participant(event.name, event.role, len(state.participants) + 1)
    state.participants.setdefault(event.name, new).affiliate_of = event.affiliate_of


def _listed(state: State, event: e.Listed, _: Entry) -> None:
    listing = state.listings.get(event.id) or add_listing(state, event.instrument)
    listing.close = event.close
    if listing.is_strategy:
        _use_id(state, event.id)


def _phase(state: State, event: e.PhaseChanged, _: Entry) -> None:
    if event.root is None:
        state.phase, state.day = event.phase, event.day
    for option_class in state.classes.values():
        if event.root in (None, option_class.root) and option_class.phase is not event.phase:
            option_class.phase = event.phase
            for listing in state.listings.values() if event.phase is Phase.CLOSE else ():
                if listing.option_class is option_class:
                    listing.close = listing.last or listing.close


def _stock(state: State, event: e.StockMoved, _: Entry) -> None:
    state.stocks[event.root] = event.price


def _luld(state: State, event: e.LuldChanged, _: Entry) -> None:
    state.classes[event.root].luld = event.state


def _settings(state: State, event: e.SettingsChanged, _: Entry) -> None:
    state.settings = event.settings


def _away(state: State, event: e.AwayQuoted, _: Entry) -> None:
    state.listings[event.instrument].set_away(event.venue, event.bid, event.ask)


def _ticket(state: State, event: e.TicketHeld, _: Entry) -> None:
    _use_id(state, event.id)
    tickets.keep(state, event)


def _ticket_dropped(state: State, event: e.TicketDropped, _: Entry) -> None:
    tickets.forget(state, event.id)


# Orders


def _accepted(state: State, event: e.OrderAccepted, entry: Entry) -> None:
    _use_id(state, event.order)
    order = state.orders[event.order] = Order(
        event.order,
        event.owner,
        event.kind,
        state.listings[event.instrument],
        event.side,
        event.quantity,
        event.price,
        event.account,
        event.status,
        time_in_force=event.time_in_force,
        at_opening=event.at_opening,
        ticket=event.ticket,
        solicited_by=event.solicited_by,
    )
    if entry.priority is None:
        stamp(state, order)
    if use := state.ticket_use(order):
        use.orders.append(order.id)
    if order.kind is Kind.QUOTE:
        order.listing.quote_ids[order.owner] = order.id.partition(".")[0]
    elif order.kind is Kind.RESPONSE:
        order.auction = state.auctions[event.auction or ""]
        order.auction.responses[order.id] = order
    elif order.kind is Kind.ORDER and isinstance(command := entry.command, c.PlaceOrder):
        order.directed_to = command.directed_to
        order.no_expose, order.then_cancel = command.no_expose, command.then_cancel


def _changed(state: State, event: e.OrderChanged, entry: Entry) -> None:
    order = state.orders[event.order]
    if not event.status.is_open:
        _end_order(state, order, event.status)
        return
    if entry.priority is None and _went_to_the_back(order, event):
        stamp(state, order)
    if order.auction and order.auction.mechanism is Mechanism.EXPOSURE:
        order.auction.quantity += event.quantity - order.open
    if event.price != order.price:
        order.at_opening = False
        if order.guarantee:
            order.guarantee.quantity = 0
    order.status, order.open, order.price = event.status, event.quantity, event.price


def _traded(state: State, event: e.Traded, _: Entry) -> None:
    state.trades, state.listings[event.instrument].last = event.id, event.price


def _filled(state: State, event: e.Filled, _: Entry) -> None:
    if event.open is not None and (use := state.ticket_use(state.orders[event.order])):
        use.filled += event.quantity
    if event.open:
        state.orders[event.order].open = event.open
    elif event.open == 0:
        _end_order(state, state.orders[event.order], Status.FILLED)


def _end_order(state: State, order: Order, status: Status) -> None:
    order.status, order.open = status, 0
    del state.orders[order.id]
    if order.auction:
        order.auction.responses.pop(order.id, None)


def _note_empty_quote(state: State, command: c.Quote, events: list[e.Event]) -> None:
    """A first quote with neither side has no event, but takes an id."""
    listing = state.listings.get(command.instrument)
    is_first = listing and command.by in state.participants and command.by not in listing.quote_ids
    if listing and is_first and not any(isinstance(each, e.Rejected) for each in events):
        listing.quote_ids[command.by] = state.new_id("q")


def _explained(state: State, event: e.Explained, _: Entry) -> None:
    _use_id(state, event.explanation.id)  # an opening's is told nowhere else


# Auctions, exposures and Directed Orders


def _started(state: State, event: e.AuctionStarted, entry: Entry) -> None:
    _use_id(state, event.id)
    order, *others = (
        state.orders[each.order]
        for each in entry.events[: entry.events.index(event)]
        if isinstance(each, e.OrderAccepted | e.OrderChanged) and each.auction == event.id
    )
    period = event.ends - event.time
    auction = periods.begin(state, event.id, event.mechanism, order, event.price, period)
    for contra in (each for each in others if each.kind is Kind.CONTRA):
        auction.contra, contra.auction = contra, auction
        match entry.command:
            case c.Solicit(surrender=surrender):
                auction.surrender = surrender
            case c.StartPip(by=by, primary=primary) | c.PipDirected(by=by, primary=primary):
                auction.initiator, auction.surrender = by, primary.surrender
                auction.auto_match, auction.match_limit = primary.auto_match, primary.limit


def _quality(state: State, event: e.QualityEarned, _: Entry) -> None:
    state.auctions[event.auction].quality += ((event.owner, event.quantity),)


def _ended(state: State, event: e.AuctionEnded | e.DirectionEnded, entry: Entry) -> None:
    auction = state.auctions[event.id]
    periods.unregister(state, auction)
    auction.order.history = None
    state.timers = sorted(each for each in state.timers if each[2] in state.auctions)
    released = auction.order.open and not isinstance(entry.command, c.PipDirected)
    is_open = auction.order.listing.option_class.phase is Phase.OPEN
    if auction.mechanism is Mechanism.DIRECTED and released and is_open:
        directed.keep_hands_off(state, auction.order)


def _directed(state: State, event: e.OrderDirected, _: Entry) -> None:
    order, window = state.orders[event.order], event.window
    _use_id(state, window.id)
    periods.begin(state, window.id, window.mechanism, order, window.price, window.ends - event.time)
    quote = quotes.quote_side(state, order.listing, event.owner, order.side.opposite)
    if event.guarantee and quote:
        order.guarantee = Guarantee(quote, event.guarantee.quantity, event.guarantee.price)
        state.guaranteed.append(order)


def _end_guarantee_if_over(state: State, order: Order) -> None:
    guarantee = order.guarantee
    if guarantee and (order.auction is None or not guarantee.quantity):
        state.guaranteed.remove(order)
        order.guarantee = None


def _left_waiting(state: State, events: list[e.Event]) -> list[Order]:
    if not state.auctions:
        return []
    named = {getattr(event, "order", None) for event in events}
    return [each.order for each in state.auctions.values() if each.order.id in named]


_HANDLERS: dict[type, Callable[[State, Any, Entry], None]] = {
    e.ParticipantAdded: _participant,
    e.Listed: _listed,
    e.PhaseChanged: _phase,
    e.StockMoved: _stock,
    e.LuldChanged: _luld,
    e.SettingsChanged: _settings,
    e.AwayQuoted: _away,
    e.TicketHeld: _ticket,
    e.TicketDropped: _ticket_dropped,
    e.OrderAccepted: _accepted,
    e.OrderChanged: _changed,
    e.Traded: _traded,
    e.Filled: _filled,
    e.Explained: _explained,
    e.AuctionStarted: _started,
    e.QualityEarned: _quality,
    e.AuctionEnded: _ended,
    e.DirectionEnded: _ended,
    e.OrderDirected: _directed,
}


# What the first release left out of its entries. These two say what it did, and so never change.


def _went_to_the_back(order: Order, event: e.OrderChanged) -> bool:
    return (
        event.price != order.price
        or event.quantity > order.open
        or (event.status is Status.RESTING and order.status is not Status.RESTING)
        or (event.status is Status.EXPOSED and order.status is Status.IN_AUCTION)
    )


def _sum_up_histories(state: State, entry: Entry) -> None:
    """A waiting order's explanation will need its fills so far, if not the steps behind them."""
    fills = [each for each in entry.events if isinstance(each, e.Filled) and each.open is not None]
    for order in _left_waiting(state, entry.events):
        awards = (
            [each for step in order.history.steps for each in step.awards] if order.history else []
        )
        for fill in (each for each in fills if each.order == order.id):
            awards.append(Award(None, "the recording", None, fill.quantity, fill.price))
        if awards or order.status is not Status.IN_AUCTION:
            step = Step(day.RESUMED, "It was waiting when the recording stopped.", tuple(awards))
            quantity = order.open + sum(each.quantity for each in awards)
            order.history = History(quantity, order.since, [step])
