"""Keeps the desk up with the market: the explanation and the message line."""

from time import monotonic

from boxterm.plaintext.narration import find_explanation, is_routine, ticket_text
from boxterm.session.answers import Unavailable
from boxterm.workstation.command_bar import run_pasted_lines
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.spans import Line, Span, joined
from boxterm.workstation.forms.form import Form
from boxterm.workstation.panels.flags import flag_message, told_message
from boxterm.workstation.reference.picture import PicturePage, open_explanation
from boxterm.workstation.state import tickets
from boxterm.workstation.state.desk import Desk
from engine.protocol import events
from engine.protocol.events import Event
from engine.protocol.terms import Kind, Mechanism, Phase, Status
from engine.rulebook import day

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
    try:
        urgent = desk.session.catch_up()
    except Unavailable as error:
        desk.complain(str(error))
        urgent = True
    arrived, desk.arrived = desk.arrived, []
    if desk.replaced:
        _start_over(desk)
        urgent = True
    # With everything revealed, others' own events come too, and are not the user's concern.
    arrived = [e for e in arrived if not isinstance(e, events.PrivateEvent) or e.owner == desk.name]
    for event in arrived:
        urgent |= _take_in(desk, event)
    if fills := [e for e in arrived if isinstance(e, events.Filled)]:
        _tell_fills(desk, fills)
    if flags := [e for e in arrived if isinstance(e, events.Flagged)]:
        desk.say(joined([desk.notice if fills else [], flag_message(desk, flags)]))
    if desk.varied:
        open_explanation(desk, desk.varied)
        desk.varied, urgent = None, True
    if desk.pasted:
        run_pasted_lines(desk)
        urgent = True
    if isinstance(desk.typing, Form):
        desk.typing.look_ahead()
    return urgent or bool(fills)


def _start_over(desk: Desk) -> None:
    """The view has been replaced: by a rewind or a seek, or after a lost connection."""
    desk.replaced = False
    listed, panels = desk.board.instruments, desk.panels  # a rewind can unlist a series
    panels.legs = {series: ratio for series, ratio in panels.legs.items() if series.id in listed}
    panels.history.forget_after(desk.connection.now)
    told = [each.explanation for each in desk.view.explained if each.public]
    desk.explanation = told[-1] if told else None
    if isinstance(desk.panels.form, Form) and not desk.panels.form.is_listed:
        desk.panels.form.close()
        desk.panels.sheet = None  # a rulebook over the form would bring it back
    if desk.explanation and desk.explanation.allocation.outcome.rule == day.RESTART:
        lost = f"{desk.explanation.id} was cancelled: "
        desk.say(
            [Span(lost, "alert bold"), *formatting.reason(desk.explanation.allocation.outcome)]
        )


def _tell_fills(desk: Desk, fills: list[events.Filled]) -> None:
    orders = (desk.blotter.find(id) for id in dict.fromkeys(fill.order for fill in fills))
    results = [tickets.result(desk, order) for order in orders if order and order.terms.ticket]
    desk.say(joined([formatting.fills_message(desk.board, fills), *results]))


def _take_in(desk: Desk, event: Event) -> bool:
    match event:
        case events.AuctionStarted():
            if desk.preferences.bell and not desk.responder.initiated(event):
                desk.window.ring()
            if desk.is_a_lab and desk.panels.sheet is None and desk.panels.form is None:
                desk.panels.sheet = PicturePage(desk, event)
        case events.TicketHeld() if desk.session.can_trade and not desk.notice:
            key = desk.keymap.key("show-desk")
            desk.announce(f"A customer wants to {ticket_text(event, desk.board)}. Press {key}.")
        case events.OrderDirected() if desk.preferences.bell:
            desk.window.ring()
        case events.AuctionChanged() | events.AuctionEnded() | events.DirectionEnded():
            pass
        case events.OrderDirected() | events.QualityEarned():
            pass
        case events.PhaseChanged():
            when = f"Day {event.day}. " if event.day > 1 else ""
            desk.announce(f"{when}{event.root or 'The market'} {_PHASE_MESSAGES[event.phase]}")
        case events.LuldChanged():
            state = formatting.LULD.get(event.state)
            change = f"is in a {state}: market orders are refused" if state else "is back to normal"
            desk.announce(f"{event.root} {change}.")
        case events.Explained():
            _offer_explanation(desk, event)
        case events.Rejected(auction=str(missed), late_by=int()):
            desk.explanation = find_explanation(desk.view, missed) or desk.explanation
        case events.Told():
            desk.say(told_message(desk, event))
        case events.Noted(show=str(subject)):
            if found := find_explanation(desk.view, subject):
                open_explanation(desk, found)
        case events.Noted():
            desk.announce(event.text)
        case events.OrderChanged(status=Status.CANCELLED | Status.RETURNED):
            if notice := _loss_notice(desk, event):
                desk.say(notice)
        case _:
            return False
    return True


def _offer_explanation(desk: Desk, event: events.Explained) -> None:
    explanation = event.explanation
    if not event.public and desk.name not in (explanation.owner, explanation.partner):
        return
    reading = monotonic() < desk.explanation_kept_until or desk.panels.focused.id == "why"
    involved = explanation.involves(desk.name)
    if desk.explanation:
        if desk.enlarged and not (involved and not desk.session.variations.of(desk.explanation)):
            return
        # A whole chain opens at once, so not even the user's own opening interrupts.
        if reading and (not involved or explanation.mechanism is Mechanism.OPENING):
            return
        if not involved and is_routine(explanation):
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
