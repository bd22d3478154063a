"""The auction strip: the broadcast, its countdown and the keys that answer it."""

from functools import partial

from boxterm.plaintext.narration import find_explanation, is_routine
from boxterm.session import one_key
from boxterm.workstation.actions import perform
from boxterm.workstation.drawing import formatting
from boxterm.workstation.drawing.frame import PADDING, framed
from boxterm.workstation.drawing.spans import (
    Line,
    Span,
    bar,
    clickable,
    fit,
    joined,
    justify,
    money,
    width_of,
)
from boxterm.workstation.state.desk import Desk
from engine.protocol.events import AuctionStarted, Filled
from engine.protocol.explanations import Explanation
from engine.protocol.prices import SHARES_PER_CONTRACT, dollars, spread
from engine.protocol.terms import Mechanism, Role, Status
from engine.view import values

RESPONSE_ACTIONS = ("respond-at-price", "respond-1-better", "respond-2-better")
HURRY = 0.3  # the share of the window at which the bar changes colour


def draw(desk: Desk, width: int, height: int) -> list[Line]:
    auction, inner = desk.responder.current.shown, width - PADDING
    if (auction is None or auction.id not in desk.responder.running) and (held := _held(desk)):
        return framed(held, width, height, [Span("Directed Order", "bold")])
    if auction is None:
        return framed(_invitation(desk), width, height, [Span("Auctions", "bold")])
    if auction.id not in desk.responder.running:
        auction = _worth_showing(desk, auction)
        title = [
            Span(f"{formatting.title(auction.mechanism)} {auction.id}", "bold"),
            Span(" ended", "dim"),
        ]
        waiting = [Span("waiting for the next broadcast", "dim")]
        return framed(_result(desk, auction, inner), width, height, title, waiting)
    title = [Span(f" {auction.mechanism.upper()} {auction.id} ", "ink on-alert bold")]
    lines = [
        justify(_terms(desk, auction, inner), _market(desk, auction, inner), inner),
        _countdown(desk, auction, inner),
        _own_auction(desk, auction)
        if desk.responder.initiated(auction)
        else _keys(desk, auction, inner),
    ]
    standing = _standing(desk, auction)
    room = width - width_of(title) - 10
    note = joined([standing, _others(desk, auction, room - width_of(standing) - 2)], width=room)
    return framed(
        lines, width, height, title, note, _improvements(desk, auction, inner - 4), colour="alert"
    )


def _worth_showing(desk: Desk, ended: AuctionStarted) -> AuctionStarted:
    """Someone else's exposure is passed over by Why, so the strip goes back to what that tells."""
    told, own = desk.explanation, find_explanation(desk.view, ended.id)
    missed = any(miss.auction == ended.id for miss in desk.blotter.misses[-1:])
    if not (told and told.picture and own and is_routine(own)) or own.involves(desk.name) or missed:
        return ended
    terms = told.instrument, told.side, told.quantity, told.price or 0, told.account
    return AuctionStarted(told.started, told.id, told.mechanism, *terms, told.started)


def keycap(desk: Desk, action: str, label: Line) -> Line:
    key = desk.keymap.key(action)
    line = [Span(f"[{key}]", "accent bold"), Span(" "), *label] if key else []
    return clickable(line, partial(perform, desk, action))


def _held(desk: Desk) -> list[Line]:
    """The user's own Directed Order, while its market maker decides."""
    for record in desk.blotter.orders.values():
        if record.status is Status.HELD:
            terms = record.terms
            order = f"{terms.side} {record.open} {desk.board.name(terms.instrument)}"
            return [
                [Span(f"{record.id} is held: ", "own bold"), Span(order)],
                [Span("The market maker has a second to improve its price or release it.", "dim")],
            ]
    return []


def _standing(desk: Desk, auction: AuctionStarted) -> Line:
    """What the user's quote means for this order."""
    if directed := desk.blotter.directed.get(auction.id):
        if directed.guarantee:
            return [Span(f"you guarantee {directed.guarantee}", "own bold")]
        return [Span("no guarantee", "dim")]
    if auction.mechanism is not Mechanism.PIP or desk.connection.role is not Role.MM:
        return []
    if quantity := desk.blotter.eligibility(auction.id):
        return [Span(f"Quality Market Maker for {quantity}", "own bold")]
    return [] if desk.responder.initiated(auction) else [Span("not a Quality Market Maker", "dim")]


def _improvements(desk: Desk, auction: AuctionStarted, width: int) -> Line:
    live = desk.board.auctions.get(auction.id)
    if revealed := [
        [Span(f"{owner} ", "dim"), Span(f"{each.open} @ {dollars(each.price)}", "bold")]
        for owner, blotter in desk.view.blotters.items()
        if owner != desk.name
        for each in blotter.responses_to(auction.id)
    ]:
        return joined([[Span("revealed", "alert")], *revealed], width=width)
    if live is None or not live.improvements:
        return []
    levels = [[Span(str(level), f"{auction.side.opposite} bold")] for level in live.improvements]
    return joined([[Span("Improvement Orders", "dim")], *levels], width=width)


def _invitation(desk: Desk) -> list[Line]:
    if not desk.session.can_trade:
        return [[Span("Each broadcast appears here, with its countdown.", "dim")]]
    if desk.connection.role is Role.OFP:
        lead = "Start an auction for a customer's order, in the selected series."
        keys = {
            "facilitate": "facilitate it yourself",
            "solicit": "solicit the other side",
            "pip": "improve it",
        }
    else:
        lead = "A broadcast appears here, and you have a second at most to answer it."
        keys = dict(zip(RESPONSE_ACTIONS, ("its price", "a cent better", "two cents"), strict=True))
        if desk.connection.instructor:
            keys["pause"] = "pause the clock"
    caps = [keycap(desk, action, [Span(label)]) for action, label in keys.items()]
    return [[Span(lead, "dim")], [], joined(caps, "   ")]


def _terms(desk: Desk, auction: AuctionStarted, width: int) -> Line:
    size, price = one_key.size(auction, None, desk.board), f" @ {dollars(auction.price)}"
    line = [
        Span(f"{auction.account.capitalize()} "),
        Span(f"{auction.side.upper()}S {size}", f"{auction.side} bold"),
    ]
    room = width - width_of(line) - len(price) - 2
    name = [Span(formatting.name_within(desk.board, auction.instrument, room), "bold")]
    return [*line, Span("  "), *fit(name, min(room, width_of(name))), Span(price, "bold")]


def _market(desk: Desk, auction: AuctionStarted, width: int) -> Line:
    book, value = desk.board.books[auction.instrument], values.value(desk.board, auction.instrument)
    label = Span("cNBBO " if book.net_bid else "NBBO ", "dim")
    parts = [[label, Span(spread(book.national_bid, book.national_ask))]]
    if value is not None:
        parts.append([Span("value ", "dim"), Span(dollars(round(value)))])
    room = width - width_of(_terms(desk, auction, width)) - 1
    return joined(parts, "   " if width > 90 else "  ", room)


def _countdown(desk: Desk, auction: AuctionStarted, width: int) -> Line:
    left = max(0, auction.ends - desk.connection.now)
    share = min(1.0, left / (auction.ends - auction.time))
    length = max(1, width - 38)
    filled = bar(share, length)
    colour = "alert" if share > HURRY else "sell"
    line = [
        Span(filled, f"{colour} on-band"),
        Span(" " * (length - len(filled)), "on-band"),
        Span(f" {left:>4} ms", f"{colour} bold"),
    ]
    own = [f"{r.open} @ {dollars(r.price)}" for r in desk.blotter.responses_to(auction.id)]
    status = [Span("✓ your response ", "own"), Span(", ".join(own), "own bold")] if own else []
    if not own and desk.board.books[auction.instrument].net_bid:
        side = auction.side if desk.responder.initiated(auction) else auction.side.opposite
        status = [Span(formatting.net_words(side, auction.price), "dim")]
    return justify(line, status, width)


def _keys(desk: Desk, auction: AuctionStarted, width: int) -> Line:
    if not desk.session.can_trade:
        return [Span("You are watching.", "dim")]
    if desk.responder.released(auction):
        why = Span(" You released it, so you cannot answer it (8040(d)(6)(i)).", "dim")
        return [Span("Hands off.", "own bold"), why]
    side, size = auction.side.opposite, one_key.size(auction, desk.responder.size, desk.board)
    directed = auction.mechanism is Mechanism.DIRECTED
    size = auction.quantity if directed else size
    value = values.value(desk.board, auction.instrument)
    verb = "Improve" if directed else f"{side.capitalize()} {size}"
    parts = [[Span(verb, f"{side} bold"), Span(" at")]]
    # An exposed order trades at its own price, so there is no better one to offer.
    offered = 1 if auction.mechanism.traits.trades_at_once else len(RESPONSE_ACTIONS)
    for cents, action in enumerate(RESPONSE_ACTIONS[:offered]):
        price = one_key.price(auction, cents, desk.blotter)
        label = [Span(dollars(price), "bold")]
        if auction.mechanism is Mechanism.SOLICITATION and not cents:  # Sec. 31(b)(ii)(3)
            label += [Span("" if desk.is_in_a_lesson else " wins none", "dim")]
        elif value is not None and not desk.is_in_a_lesson:
            edge = side.sign * (round(value) - price) * size * SHARES_PER_CONTRACT
            label += [Span(" "), money(edge)]
        parts.append(keycap(desk, action, label))
    if directed:
        parts.append(keycap(desk, "pull-response", [Span("release")]))
    else:
        if offered > 1:
            parts.append(keycap(desk, "pull-response", [Span("pull", "dim")]))
        sizing = f"[{desk.keymap.key('size-down')}/{desk.keymap.key('size-up')}]"
        parts.append([Span(sizing, "accent bold"), Span(" size", "dim")])
    return joined(parts, "    " if width > 100 else "  ", width)


def _own_auction(desk: Desk, auction: AuctionStarted) -> Line:
    parts = [[Span("This is your order.", "own bold")]]
    if primary := desk.responder.primary(auction):
        parts.append([Span("Primary ", "dim"), Span(f"{primary.open} @ {dollars(primary.price)}")])
        if {auction.id, primary.id.removesuffix(".contra")} & desk.responder.auto_matching:
            parts.append([Span("It matches better prices by itself.", "dim")])
        else:
            parts.append(keycap(desk, "improve", [Span("a cent better")]))
    if auction.mechanism.traits.sealed:
        parts.append([Span("Responses stay hidden until it ends.", "dim")])
    if auction.mechanism.traits.cancellable:
        parts.append(keycap(desk, "cancel", [Span("cancel")]))
    return joined(parts)


def _others(desk: Desk, shown: AuctionStarted, width: int) -> Line:
    others = [each for each in desk.responder.running.values() if each != shown]
    if not others:
        return []
    parts = [keycap(desk, "next-auction", [Span("also", "dim")])]
    for other in others:
        label = f"{other.mechanism.traits.tag} {other.id} {other.side} {other.quantity}"
        parts.append([Span(label, "alert", partial(desk.responder.current.choose, other))])
    return joined(parts, width=width)


def _fills(desk: Desk, auction: AuctionStarted, explanation: Explanation | None) -> list[Filled]:
    """Those made as an exposure ends, on the book or by a guarantee, name no auction."""
    orders = {award.order for award in explanation.allocation.awards} if explanation else set()
    return [
        fill
        for fill in desk.blotter.fills
        if fill.auction == auction.id or (fill.time == auction.ends and fill.order in orders)
    ]


def _result(desk: Desk, auction: AuctionStarted, width: int) -> list[Line]:
    terms = (
        f"{auction.account.capitalize()} to {auction.side} {auction.quantity}  "
        f"{desk.board.name(auction.instrument)} @ {dollars(auction.price)}"
    )
    explanation = find_explanation(desk.view, auction.id)
    outcome = explanation.allocation.outcome.text if explanation else ""
    fills = _fills(desk, auction, explanation)
    misses = [miss for miss in desk.blotter.misses if miss.auction == auction.id]
    if fills:
        yours = formatting.fills_line(fills)
    elif misses:
        yours = [Span(f"You were late by {misses[0].late_by} ms.", "alert bold")]
    elif auction.mechanism is Mechanism.DIRECTED:
        yours = [Span("It has left your hands.", "dim")]
    elif explanation and explanation.owner == desk.name:
        yours = [Span("This was your order.", "own")]
    elif explanation and explanation.involves(desk.name):
        yours = [Span("You got none.", "alert")]
    else:
        yours = [Span("You took no part." if desk.connection.role else "", "dim")]
    why = keycap(desk, "why", [Span("why", "dim")]) if desk.explanation is explanation else []
    return [[Span(terms, "dim")], [Span(outcome)], justify(yours, why, width)]
