"""Makes the picture of an auction from what a seat may see, while it runs and once it has ended."""

from collections.abc import Iterator

from boxterm.picture.model import RESPONSE, Picture, Row, Share
from engine.protocol.events import AuctionStarted
from engine.protocol.explanations import AuctionFacts, Explanation, Interest
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Account, Kind, Mechanism, Status
from engine.view import OrderRecord, SeatView

_PARTS = {
    Kind.RESPONSE: RESPONSE,
    Kind.QUOTE: "quote",
    Kind.LEGGING: "Legging Order",
    Kind.LEGS: "the legs",
}
ON_THE_BOOK = "on the book"


def late_id(owner: str, time: int) -> str:
    """A rejected response has no id of the exchange's, so it goes by who sent it and when."""
    return f"{owner}@{time}"


def contra_part(mechanism: Mechanism) -> str:
    if mechanism.traits.has_primary:
        return "the Primary"
    return "solicited" if mechanism is Mechanism.SOLICITATION else "facilitating"


def of_ended(told: Explanation, view: SeatView) -> Picture:
    facts, board = told.picture, view.board
    ended = next((e.time for e in reversed(view.explained) if e.explanation == told), told.started)
    elapsed = ended - told.started
    period = board.settings.period_of(told.mechanism) if told.mechanism.traits.broadcast else 0
    rows = {row.order: row for row in _rows_in(facts, told.started)} if facts else {}
    for each in told.allocation.left_out:
        if row := rows.get(each.interest.order):
            row.remark, row.rule = f"ignored: {each.reason.text}", each.reason.rule
    for record in _taking_part(view, told.id):
        rows.setdefault(record.id, _row_of(record, told.mechanism, told.started))
    _hand_out(told, rows)
    rows |= {row.order: row for row in _late(view, told)}
    return Picture(
        *(told.id, told.order, told.owner, told.mechanism, board.name(told.instrument)),
        *(told.side, told.quantity, told.price, told.account, period and max(period, elapsed)),
        elapsed,
        facts.national(BUY) if facts else None,
        facts.national(SELL) if facts else None,
        list(rows.values()),
        told.allocation.steps,
        told.allocation.outcome,
    )


def of_running(broadcast: AuctionStarted, view: SeatView, now: int) -> Picture:
    board, side = view.board, broadcast.side
    book, live = board.books[broadcast.instrument], board.auctions.get(broadcast.id)
    records = [each for each in _taking_part(view, broadcast.id) if each.status.is_open]
    rows = [_row_of(each, broadcast.mechanism, broadcast.time) for each in records]
    rows = [*_on_the_book(broadcast, view), *rows]
    if not any(row.is_contra for row in rows) and _has_contra(broadcast.mechanism):
        part = contra_part(broadcast.mechanism)
        order = f"{broadcast.id}.contra"
        rows.append(Row(order, "someone", None, part, broadcast.quantity, broadcast.price))
    for level in live.improvements if live else ():
        known = sum(
            r.quantity or 0 for r in rows if r.price == level.price and r.arrived is not None
        )
        if level.quantity > known:
            size = level.quantity - known
            rows.append(Row(f"at {level.price}", "others", None, "responses", size, level.price))
    period = broadcast.ends - broadcast.time
    return Picture(
        *(broadcast.id, broadcast.id, "", broadcast.mechanism, board.name(broadcast.instrument)),
        *(side, broadcast.quantity, broadcast.price, broadcast.account, period),
        max(0, min(now - broadcast.time, period)),
        book.national_bid,
        book.national_ask,
        rows,
        running=True,
    )


def _has_contra(mechanism: Mechanism) -> bool:
    return mechanism.is_block or mechanism.traits.has_primary


def _rows_in(facts: AuctionFacts, started: int) -> Iterator[Row]:
    def row(each: Interest, part: str) -> Row:
        came = each.kind is Kind.RESPONSE or (each.since > started and each.kind is not Kind.CONTRA)
        arrived = each.since - started if came else None
        account = None if each.kind in (Kind.LEGS, Kind.LEGGING) else each.account
        return Row(each.order, each.owner, account, part, each.quantity, each.price, arrived)

    if facts.contra:
        terms = [contra_part(facts.mechanism)]
        if facts.auto_match:
            limit = "" if facts.match_limit is None else f" to {dollars(facts.match_limit)}"
            terms.append(f"auto-match{limit}")
        terms += [f"surrender {facts.surrender}"] * bool(facts.surrender)
        yield row(facts.contra, ", ".join(terms))
    quality = dict(facts.quality)
    for each in facts.interest:
        part = "exposed" if each.exposed else _PARTS.get(each.kind, ON_THE_BOOK)
        if each.owner in quality and each.account is Account.MARKET_MAKER:
            part = f"quality {quality[each.owner]}"
        yield row(each, part)


def _taking_part(view: SeatView, auction: str) -> list[OrderRecord]:
    found = [
        record
        for blotter in view.blotters.values()
        for records in (blotter.finished, blotter.orders)
        for record in records.values()
        if record.auction == auction and record.terms.kind in (Kind.RESPONSE, Kind.CONTRA)
    ]
    return sorted(found, key=lambda each: each.terms.time)


def _row_of(record: OrderRecord, mechanism: Mechanism, started: int) -> Row:
    terms, is_contra = record.terms, record.terms.kind is Kind.CONTRA
    size = record.open if record.status.is_open else terms.quantity
    row = Row(record.id, terms.owner, terms.account, RESPONSE, size, record.price)
    if is_contra:
        row.part = contra_part(mechanism)
    else:
        row.arrived = terms.time - started
    if record.status is Status.CANCELLED and not record.filled and not is_contra:
        row.remark = f"cancelled: {record.reason.text}" if record.reason else "withdrawn"
        row.rule = record.reason.rule if record.reason else None
    return row


def _on_the_book(broadcast: AuctionStarted, view: SeatView) -> Iterator[Row]:
    """The orders that this seat can name, and then the rest of what the book shows."""
    side = broadcast.side.opposite
    named = [
        each
        for blotter in view.blotters.values()
        for each in blotter.orders.values()
        if each.status is Status.RESTING
        and (each.terms.instrument, each.terms.side) == (broadcast.instrument, side)
    ]
    for level in view.board.books[broadcast.instrument].depth(side):
        if not side.reaches(level.price, broadcast.price):
            return
        customers, others = level.customer, level.quantity - level.customer
        for each in (each for each in named if each.price == level.price):
            terms = each.terms
            part = _PARTS.get(terms.kind, ON_THE_BOOK)
            yield Row(each.id, terms.owner, terms.account, part, each.open, each.price)
            is_customer = terms.account is Account.CUSTOMER
            customers, others = (
                customers - each.open * is_customer,
                others - each.open * (not is_customer),
            )
        for account, size in ((Account.CUSTOMER, customers), (None, others)):
            if size > 0:
                yield Row(
                    f"{account} {level.price}", "others", account, ON_THE_BOOK, size, level.price
                )


def _hand_out(told: Explanation, rows: dict[str, Row]) -> None:
    for number, step in enumerate(told.allocation.steps, 1):
        for award in step.awards:
            id = award.order or _row_without_an_order(rows, award.owner, award.price)
            if id not in rows:  # it traded as the order passed, so its size is not known
                part = ON_THE_BOOK if award.order else award.note or "away"
                rows[id] = Row(id, award.owner, award.account, part, None, award.price)
            rows[id].shares.append(Share(number, award.quantity, award.price, step.label))


def _row_without_an_order(rows: dict[str, Row], owner: str, price: int) -> str:
    same = (id for id, row in rows.items() if (row.owner, row.price) == (owner, price))
    return next(same, f"{owner} {price}")


def _late(view: SeatView, told: Explanation) -> Iterator[Row]:
    for blotter in view.blotters.values():
        for miss in blotter.misses:
            if miss.auction == told.id and miss.time >= told.started:
                yield Row(
                    *(late_id(miss.owner, miss.time), miss.owner, None, RESPONSE, None, None),
                    arrived=miss.time - told.started,
                    remark=f"late by {miss.late_by} ms",
                    rule=miss.reason.rule,
                    late=True,
                )
