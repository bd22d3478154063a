"""What a command would lead to if nobody responded, found by trying it on a copy of its market."""

from collections.abc import Iterator
from itertools import islice

from msgspec.structs import replace

from engine.market import Market, setup_commands
from engine.market.book.order_book import Listing
from engine.market.book.state import TicketUse
from engine.market.book.tickets import left_of
from engine.protocol import commands
from engine.protocol.events import Event, Explained, Filled, OrderChanged
from engine.protocol.explanations import Reason
from engine.protocol.limits import MAX_RATIO
from engine.protocol.prices import dollars
from engine.protocol.terms import Part, Side, Status
from engine.protocol.wire import Forecastable

LONG_ENOUGH = 200_000  # for every window that one order can pass through
DEEPEST = 2_000  # orders copied from a side, since the exchange waits while they are
CANNOT_TELL = (
    f"The forecast cannot tell: the result depends on more than {DEEPEST:,} resting orders."
)


def forecast(market: Market, command: Forecastable) -> tuple[str, Reason | None, bool]:
    """A sentence or the rejection, and whether it ends in a cancellation.

    The copy has no responses, and the sentence names nobody.
    """
    state, copy = market.state, Market()
    for each in state.participants.values():
        copy.apply(0, commands.AddParticipant(each.name, each.role))
    ids: dict[str, str] = {}
    found: list[Listing] = []
    if listing := state.listings.get(command.instrument):
        found = setup_commands.relevant(listing)
        for id, listed in setup_commands.listings(found):
            ids[id] = copy.apply(0, listed).subject or id
        for _, step in setup_commands.books(found, DEEPEST):
            copy.apply(0, _moved(step, ids))
        for step in setup_commands.conditions(state, listing):
            copy.apply(0, _moved(step, ids))
    if (ticket := state.tickets.get(command.ticket or "")) and ticket.owner == command.by:
        instrument = ids.get(ticket.instrument, ticket.instrument)
        copy.state.tickets[ticket.id] = replace(ticket, instrument=instrument)
        copy.state.ticket_uses[ticket.id] = TicketUse(ticket.quantity - left_of(state, ticket))
    outcome = copy.apply(0, _moved(command, ids))
    if outcome.rejection:
        return "", outcome.rejection, False
    subject, events = outcome.subject or "", outcome.events + copy.advance(LONG_ENOUGH)
    for whole, side, price in _left_out(found):
        if _could_matter(command, copy, ids, whole.id, side, price):
            return CANNOT_TELL, None, False
    return _sentence(subject, events), None, _cancels(subject, events)


def _left_out(found: list[Listing]) -> Iterator[tuple[Listing, Side, int]]:
    """Each side that is too deep to copy whole, with the best price that the copy is short of."""
    for listing in found:
        for side, book in listing.sides.items():
            if first := next(islice(book, DEEPEST, None), None):
                yield listing, side, first.as_written_in(listing, first.limit)


def _could_matter(
    command: Forecastable, copy: Market, ids: dict[str, str], id: str, side: Side, price: int
) -> bool:
    """Whether the orders that one side of the copy lacks, from `price` on, could have counted."""
    if not isinstance(command, commands.PlaceOrder):
        # An auction or a cross looks at every order at its price or better, not only the first.
        if copy.state.listings[ids[command.instrument]].is_strategy:
            return True
        if id == command.instrument and side.reaches(price, command.price):
            return True
    # Otherwise orders trade in turn, and enough must be left for one more unit of any strategy.
    left = copy.state.listings[ids[id]].sides[side].queues.values()
    return sum(map(len, left)) < MAX_RATIO


def _cancels(subject: str, events: list[Event]) -> bool:
    """A contra order's leftover is always cancelled, so it counts only if it traded nothing."""
    filled = {event.order for event in events if isinstance(event, Filled)}
    return any(
        event.order == subject
        or (event.order.startswith(f"{subject}.") and event.order not in filled)
        for event in events
        if isinstance(event, OrderChanged) and event.status is Status.CANCELLED
    )


def _moved(command: commands.Command, ids: dict[str, str]) -> commands.Command:
    instrument = getattr(command, "instrument", None)
    return replace(command, instrument=ids[instrument]) if instrument in ids else command


def _sentence(subject: str, events: list[Event]) -> str:
    told = [
        event.explanation
        for event in events
        if isinstance(event, Explained)
        and subject in (event.explanation.id, event.explanation.order)
    ]
    if not told:
        return "It would rest on the book."
    fills = [
        event
        for event in events
        if isinstance(event, Filled) and event.order == subject and event.part is not Part.LEG
    ]
    text = told[-1].allocation.outcome.text
    if fills and told[-1].picture is None:
        prices = sorted({fill.price for fill in fills})
        text += f" At {' to '.join(dict.fromkeys(map(dollars, (prices[0], prices[-1]))))}"
        routed = sum(fill.quantity for fill in fills if fill.venue)
        text += f", with {routed} routed after a second's exposure." if routed else "."
    return text
