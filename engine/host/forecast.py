"""What a command would lead to if nobody responded, found by trying it on a copy of its market."""

from msgspec.structs import replace

from engine.market import Market, setup_commands
from engine.protocol import commands
from engine.protocol.events import Event, Explained, Filled, OrderChanged
from engine.protocol.explanations import Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import Part, Status
from engine.protocol.wire import Forecastable

LONG_ENOUGH = 200_000  # for every window that one order can pass through


def forecast(market: Market, command: Forecastable) -> tuple[str, Reason | None, bool]:
    """A sentence or the rejection, and whether it ends in a cancellation.

    The copy has no responses, and the sentence names nobody.
    """
    state, copy = market.state, Market()
    for each in state.participants.values():
        copy.apply(0, commands.AddParticipant(each.name, each.role))
    ids: dict[str, str] = {}
    if listing := state.listings.get(command.instrument):
        found = setup_commands.relevant(listing)
        for id, listed in setup_commands.listings(found):
            ids[id] = copy.apply(0, listed).subject or id
        for _, step in setup_commands.books(found):
            copy.apply(0, _moved(step, ids))
        for step in setup_commands.conditions(state, listing):
            copy.apply(0, _moved(step, ids))
    if (ticket := state.tickets.get(command.ticket or "")) and ticket.owner == command.by:
        instrument = ids.get(ticket.instrument, ticket.instrument)
        copy.state.tickets[ticket.id] = replace(ticket, instrument=instrument)
    outcome = copy.apply(0, _moved(command, ids))
    if outcome.rejection:
        return "", outcome.rejection, False
    subject, events = outcome.subject or "", outcome.events + copy.advance(LONG_ENOUGH)
    return _sentence(subject, events), None, _cancels(subject, events)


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
