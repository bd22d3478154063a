"""Keeps the desk up with the market: the spotlight, the explanation and the message line."""

from contextlib import suppress
from functools import partial
from time import monotonic

from boxterm.client.choice import natural_choice
from boxterm.client.connection import Connection
from boxterm.language import standing
from boxterm.language.narration import find_explanation
from boxterm.workstation.commands import submit
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.forms.form import Form
from boxterm.workstation.panels.flags import flag_message, told_message
from boxterm.workstation.reference.why import open_explanation
from boxterm.workstation.state import tickets
from boxterm.workstation.state.desk import Desk, Unavailable
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.prices import limit_text
from engine.protocol.terms import Kind, Mechanism, Phase, Status
from engine.protocol.times import clock_text
from engine.protocol.wire import Reply
from engine.rulebook import day
from engine.view import values

# An explanation that the user had a part in is not replaced by the crowd's for this long.
READING_SECONDS = 20.0

_PHASE_MESSAGES = {
    Phase.OPEN: "is open.",
    Phase.PRE_OPEN: "is in pre-open: orders gather for the opening, and nothing trades.",
    Phase.HALT: "is halted, and takes only cancellations.",
    Phase.CLOSE: "is closed. Only GTC orders stay for the next day.",
}


def catch_up(desk: Desk) -> bool:
    """True if something came that should not wait for the next repaint."""
    before = desk.connection.clock.time
    arrived, answered = desk.receive()
    urgent = answered
    if desk.snapshots != desk.connection.snapshots:
        if desk.connection.now < before and _is_in_a_class(desk):
            _announce(desk, f"The exchange has gone back to {clock_text(desk.connection.now)}.")
        _start_over(desk)
        urgent = True
    fills = []
    # With everything revealed, others' own events come too, and are no news of the user's.
    arrived = [e for e in arrived if not isinstance(e, events.PrivateEvent) or e.owner == desk.name]
    for event in arrived:
        if isinstance(event, events.Filled) and event.owner == desk.name:
            fills.append(event)
        urgent |= _take_in(desk, event)
    if fills:
        _tell_fills(desk, fills)
    if flags := [e for e in arrived if isinstance(e, events.Flagged) and e.owner == desk.name]:
        desk.say(joined([desk.notice if fills else [], flag_message(desk, flags)]))
    for quote in desk.quoting.due(desk.name, desk.board, desk.connection.now):
        desk.ask(quote, partial(_quoted, desk, quote.instrument))
    if isinstance(desk.typing, Form):
        desk.typing.look_ahead()
    desk.spotlight.follow(desk.running)
    shown = desk.spotlight.shown
    desk.scope.auction_on_screen = shown.id if shown and shown.id in desk.board.auctions else None
    if desk.selected is None or (not desk.chosen_instrument and _lists(arrived)):
        desk.scope.selected = natural_choice(desk.board)
    return urgent or bool(fills)


def _is_in_a_class(desk: Desk) -> bool:
    return isinstance(desk.connection, Connection) and not desk.connection.instructor


def _start_over(desk: Desk) -> None:
    """The view has been replaced: by a rewind or a seek, or after a lost connection."""
    desk.snapshots = desk.connection.snapshots
    desk.spotlight.clear()
    _forget_what_is_undone(desk)
    told = [each.explanation for each in desk.view.explained if each.public]
    desk.explanation = told[-1] if told else None
    if desk.selected is None and isinstance(desk.panels.form, Form):
        desk.panels.form.close()
        desk.panels.sheet = None  # a rulebook over the form would bring it back
    if desk.explanation and desk.explanation.allocation.outcome.rule == day.RESTART:
        lost = f"{desk.explanation.id} was cancelled: "
        desk.say(
            [Span(lost, "alert bold"), *formatting.reason(desk.explanation.allocation.outcome)]
        )


def _forget_what_is_undone(desk: Desk) -> None:
    """A rewind can unlist a series, and the ids of the auctions after it are given out again."""
    listed, now, panels = desk.board.instruments, desk.connection.now, desk.panels
    desk.quoting.series = {id: None for id in desk.quoting.series if id in listed}
    panels.legs = {series: ratio for series, ratio in panels.legs.items() if series.id in listed}
    panels.history.forget_after(now)
    desk.auto_matching = {id for id in desk.auto_matching if f"{id}.contra" in desk.blotter.orders}
    if desk.missed and desk.missed[1].since > now:
        desk.missed = None


def _tell_fills(desk: Desk, fills: list[events.Filled]) -> None:
    for fill in fills:
        desk.quoting.note_fill(fill.instrument, fill.time)
    orders = (desk.blotter.find(id) for id in dict.fromkeys(fill.order for fill in fills))
    results = [tickets.result(desk, order) for order in orders if order and order.terms.ticket]
    desk.say(joined([formatting.fills_message(desk.board, fills), *results]))


def _quoted(desk: Desk, series: str, reply: Reply) -> None:
    if reply.rejection and series in desk.quoting.series:
        del desk.quoting.series[series]
        lead = Span(f"✗ No longer quoting {desk.board.name(series)}: ", "error bold")
        desk.say([lead, *formatting.reason(reply.rejection)])


def _greet_broadcast(desk: Desk, auction: events.AuctionStarted) -> None:
    if desk.preferences.bell:
        desk.window.ring()
    if auction.id in desk.board.auctions and not desk.hands_off.bars(auction):
        value = values.value(desk.board, auction.instrument)
        if response := standing.answer(desk.standing, desk.name, auction, value):
            with suppress(Unavailable):
                submit(desk, response)


def _take_in(desk: Desk, event: Event) -> bool:
    match event:
        case events.AuctionStarted():
            first = desk.spotlight.shown is None and event.mechanism is not Mechanism.EXPOSURE
            own = desk.initiated(event)
            if first or own:
                desk.spotlight.choose(event)
            if not own:
                _greet_broadcast(desk, event)
        case events.TicketHeld() if desk.can_trade and not desk.notice:
            terms = f"{event.side} {event.quantity} {desk.board.name(event.instrument)}"
            key = desk.keymap.key("show-desk")
            _announce(
                desk, f"A customer wants to {terms} @ {limit_text(event.price)}. Press {key}."
            )
        case events.AuctionChanged() | events.AuctionEnded() | events.DirectionEnded():
            pass
        case events.OrderDirected() if desk.preferences.bell:
            desk.window.ring()
        case events.OrderDirected() | events.QualityEarned():
            pass
        case events.PhaseChanged():
            when = f"Day {event.day}. " if event.day > 1 else ""
            _announce(desk, f"{when}{event.root or 'The market'} {_PHASE_MESSAGES[event.phase]}")
        case events.LuldChanged():
            state = formatting.LULD.get(event.state)
            change = f"is in a {state}: market orders are refused" if state else "is back to normal"
            _announce(desk, f"{event.root} {change}.")
        case events.Explained():
            _offer_explanation(desk, event)
        case events.Told() if event.owner == desk.name:
            desk.say(told_message(desk, event))
        case events.Noted(show=str(subject)):
            if found := find_explanation(desk.view, subject):
                open_explanation(desk, found)
        case events.Noted():
            _announce(desk, event.text)
        case events.OrderChanged(status=Status.CANCELLED | Status.RETURNED):
            if notice := _loss_notice(desk, event):
                desk.say(notice)
        case _:
            return False
    return True


def _announce(desk: Desk, text: str) -> None:
    desk.say([Span("» ", "accent bold"), Span(text)])


def _offer_explanation(desk: Desk, event: events.Explained) -> None:
    explanation = event.explanation
    if not event.public and desk.name not in (explanation.owner, explanation.partner):
        return
    reading = monotonic() < desk.explanation_kept_until or desk.panels.focused.id == "why"
    involved = explanation.involves(desk.name)
    if desk.explanation:
        sheet = desk.panels.sheet
        if sheet and sheet.id == "why" and not involved:
            return
        # A whole chain opens at once, so not even the user's own opening interrupts.
        if reading and (not involved or explanation.mechanism is Mechanism.OPENING):
            return
        if not involved and explanation.mechanism in (Mechanism.EXPOSURE, Mechanism.OPENING):
            return
    if involved:
        desk.explanation_kept_until = monotonic() + READING_SECONDS
    desk.explanation = explanation


def _loss_notice(desk: Desk, event: events.OrderChanged) -> Line | None:
    record = desk.blotter.find(event.order)
    if record is None or event.reason is None or record.terms.kind in (Kind.RESPONSE, Kind.CONTRA):
        return None
    return [
        Span(f"{event.order} {event.status}: ", "alert bold"),
        Span(f"{event.reason.text} "),
        *formatting.citation(event.reason.rule),
    ]


def _lists(arrived: list[Event]) -> bool:
    return any(isinstance(event, events.Listed) for event in arrived)
