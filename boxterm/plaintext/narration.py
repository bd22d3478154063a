"""Events and explanations in plain words. Scripts may watch for some, so they stay as they are."""

from collections.abc import Iterator

from boxterm.language.scope import USER
from engine.protocol import events
from engine.protocol.explanations import Award, Explanation
from engine.protocol.prices import dollars, limit_text
from engine.protocol.terms import BUY, Account, Luld, Mechanism, Part, Status
from engine.protocol.times import clock_text
from engine.view import Board, SeatView


def fill_text(fill: events.Filled) -> str:
    return f"{'BOUGHT' if fill.side is BUY else 'SOLD'} {fill.quantity} @ {dollars(fill.price)}"


def ticket_text(ticket: events.TicketHeld, board: Board) -> str:
    name = board.name(ticket.instrument)
    return f"{ticket.side} {ticket.quantity} {name} @ {limit_text(ticket.price)}"


def is_routine(explanation: Explanation) -> bool:
    """Too common to be worth the attention of someone who had no part in it."""
    return explanation.mechanism in (Mechanism.EXPOSURE, Mechanism.OPENING)


def terms_text(explanation: Explanation, board: Board) -> str:
    name = board.name(explanation.instrument)
    terms = f"{explanation.quantity} {name} @ {limit_text(explanation.price)}"
    if explanation.mechanism is Mechanism.OPENING:
        return terms
    verb = "cross" if explanation.mechanism is Mechanism.CROSS else explanation.side
    return f"{verb} {terms}, from {explanation.owner}"


def title_text(explanation: Explanation) -> str:
    if explanation.mechanism is Mechanism.OPENING:
        return "The opening"
    return f"{explanation.mechanism.noun} {explanation.id}"


def status_text(event: events.PhaseChanged | events.LuldChanged) -> str:
    if isinstance(event, events.PhaseChanged):
        return f"{event.root or 'The market'} is {event.phase.adjective}."
    if event.state is Luld.NORMAL:
        return f"{event.root} is trading normally again."
    return f"{event.root} is in a {event.state.capitalize()} State: no market orders."


def recipient_text(award: Award) -> str:
    """Who got the contracts; an agent is marked with whom it acted for."""
    if award.account in (Account.CUSTOMER, Account.PROFESSIONAL):
        return f"{award.owner} ({award.account})"
    return award.owner


def find_explanation(view: SeatView, subject: str | None) -> Explanation | None:
    """The latest that is about this auction or order, or the latest of all.

    Of an exposure and the order that ended it, the exposure says more of the exposed order.
    """
    about = (
        each
        for each in reversed(view.explained)
        if subject in (None, each.explanation.id) or subject in each.explanation.orders
    )
    latest, before = next(about, None), next(about, None)
    if latest and before and before.time == latest.time and before.public and not latest.public:
        latest = before if subject not in (None, latest.explanation.id) else latest
    return latest.explanation if latest else None


def explanation_lines(explanation: Explanation, board: Board) -> Iterator[str]:
    allocation = explanation.allocation
    yield f"{title_text(explanation)}: {terms_text(explanation, board)}"
    for number, step in enumerate(allocation.steps, 1):
        yield f"  {number}. {step.text} [{step.rule}]"
        for award in step.awards:
            note = f"  ({award.note})" if award.note else ""
            yield f"       {recipient_text(award)} {award.quantity} @ {dollars(award.price)}{note}"
    for each in allocation.left_out:
        interest = each.interest
        terms = f"{interest.quantity} @ {dollars(interest.price)}"
        yield f"  Ignored: {interest.owner} {terms}, {each.reason}"
    rule = f" [{allocation.outcome.rule}]" if not allocation.steps else ""
    yield f"  {allocation.outcome.text}{rule}"


def event_lines(event: events.Event, board: Board) -> Iterator[str]:
    """What is worth telling about an event; often nothing."""
    match event:
        case events.Noted() if event.show:
            yield f"The instructor points to {event.show}: why {event.show}"
        case events.Noted():
            yield event.text
        case events.AuctionStarted():
            yield (
                f"{event.mechanism.upper()} {event.id}: {event.account} {event.side}s "
                f"{event.quantity} {board.name(event.instrument)} @ {dollars(event.price)}"
            )
        case events.PhaseChanged() | events.LuldChanged():
            yield status_text(event)
        case events.OrderDirected(window=window):
            name = board.name(window.instrument)
            terms = f"{window.side}s {window.quantity} {name} @ {limit_text(event.limit)}"
            yield f"DIRECTED {window.id} to {event.owner}: customer {terms}"
        case events.QualityEarned():
            yield f"Quality Market Maker in {event.auction}: {event.owner}, for {event.quantity}"
        case events.Filled():
            venue = f" on {event.venue}" if event.venue else ""
            name = board.name(event.instrument)
            indent = "  leg: " if event.part is Part.LEG else ""
            yield f"{indent}{event.owner} {fill_text(event)} {name}{venue} ({event.order})"
        case events.OrderChanged(status=Status.CANCELLED | Status.RETURNED) if event.reason:
            whose = "your" if event.owner == USER else f"{event.owner}'s"
            what = f"{event.quantity} of {whose} {event.order}"
            yield f"{what} {event.status}: {event.reason}"
        case events.SharesTraded():
            verb = "bought" if event.side.sign > 0 else "sold"
            terms = f"{event.quantity:,} {event.root} shares @ {dollars(event.price)}"
            yield f"{event.owner} {verb} {terms}"
        case events.Told(ticket=ticket):
            yield f"{event.by} told {event.owner}: {ticket_text(ticket, board)}"
        case events.Flagged():
            yield f"FLAG {event.kind}: {event.reason}"
            yield from (f"  {clock_text(each.time, 3)}  {each.text}" for each in event.evidence)
            yield f"  Allowed instead: {event.allowed}"
        case events.Explained():
            yield from explanation_lines(event.explanation, board)
