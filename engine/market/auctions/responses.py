"""Responding to an auction or an exposed order."""

from engine.market.auctions import pip
from engine.market.book import checks, periods
from engine.market.book.execution import accept, finish, report, stamp
from engine.market.book.order_book import Auction, Listing, Order
from engine.market.book.state import EndedAuction, Refusal, State
from engine.market.complex import matching as complex_matching
from engine.market.series import matching
from engine.protocol.commands import Pull, Respond
from engine.protocol.explanations import Citation, Reason
from engine.protocol.limits import ONE_SECOND
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Kind, Mechanism, Status
from engine.rulebook import auctions as rules
from engine.rulebook import block, complex_orders
from engine.rulebook import filtering as filter_rules
from engine.rulebook import pip as pip_rules

# Beyond this, a response that names no auction is not taken to have meant the last one.
LATE_AT_MOST = 5 * ONE_SECOND


def respond(state: State, command: Respond) -> str:
    participant = state.participant(command.by)
    auction = _running(state, command)
    agency = auction.order
    listing = state.listing(command.instrument) if command.instrument else agency.listing
    response = Order(
        "",
        command.by,
        Kind.RESPONSE,
        listing,
        agency.side.opposite if listing is agency.listing else agency.side,
        command.quantity,
        command.price,
        command.account or participant.role.own_account,
        Status.IN_AUCTION,
        auction=auction,
    )
    _check(state, auction, response)
    if command.replace:
        _pull(state, auction, command.by)
    # Numbered by participant: a gap in a common series would give hidden responses away.
    response.id = state.new_id(f"r{participant.number}-")
    accept(state, response)
    if auction.mechanism.traits.trades_at_once:
        _answer_exposure(state, response, auction)
    else:
        auction.responses[response.id] = response
        periods.announce_change(state, auction)
    return response.id


def pull(state: State, command: Pull) -> str:
    state.participant(command.by)
    auction = _running(state, command)
    if not _pull(state, auction, command.by):
        raise Refusal(
            auction.cite(rules.INITIATOR),
            f"There is no response from {command.by} to {auction.name}.",
        )
    periods.announce_change(state, auction)
    return auction.id


def amend(state: State, response: Order, quantity: int, price: int) -> None:
    auction = response.auction
    assert auction is not None
    better = response.side.opposite.prefers(price, response.limit)
    if auction.mechanism.is_pip:
        if not better and (price != response.price or quantity < response.open):
            raise Refusal(
                auction.cite(pip_rules.IMPROVEMENT_AMENDED),
                f"An Improvement Order of {response.open} @ {dollars(response.price)} can only "
                "grow or improve its price. It may shrink only with a better price.",
            )
    elif quantity > response.open or better:
        raise Refusal(
            block.DECREMENT,
            f"A response can only be cut, from {response.open} @ {dollars(response.price)}. "
            "To offer more, cancel it and respond again.",
        )
    _check_terms(auction, response, quantity, price)
    if price != response.price or quantity > response.open:
        stamp(state, response)
    response.open, response.price = quantity, price
    report(state, response)
    periods.announce_change(state, auction)


def _running(state: State, command: Respond | Pull) -> Auction:
    """The auction that the command means, or a refusal that says how late it is."""
    listing = state.listing(command.instrument) if command.instrument else None
    if command.auction is not None:
        auction = state.auctions.get(command.auction)
        agency = state.orders.get(command.auction)
        if auction is None and agency and agency.kind is not Kind.RESPONSE:
            auction = agency.auction
        if auction and listing not in (None, *auction.order.listing.same_book):
            raise Refusal(
                auction.cite(rules.INITIATOR), f"{auction.name} is in {auction.order.listing.name}."
            )
    else:
        auction = listing.auction if listing else None
    if auction and auction.mechanism.traits.broadcast:
        return auction
    raise _missed(state, command, listing)


def _missed(state: State, command: Respond | Pull, listing: Listing | None) -> Refusal:
    for ended in reversed(state.ended):
        late = state.now - ended.time
        if command.auction in (ended.id, ended.order) or (
            command.auction is None
            and listing is not None
            and any(each.id == ended.instrument for each in listing.same_book)
            and late <= LATE_AT_MOST
        ):
            how = "ended early" if ended.early else "is over"
            return Refusal(
                _deadline(state, ended), f"{ended.name} {how}: late by {late} ms.", ended.id, late
            )
    if command.auction or listing is None:
        return Refusal(rules.DEADLINE, f"No auction is running as {command.auction}.")
    exposed = [each.id for side in listing.sides.values() for each in side.exposures]
    hint = f" To answer the exposed order, add 'to {exposed[0]}'." if exposed else ""
    return Refusal(rules.DEADLINE, f"No auction is running in {listing.name}.{hint}")


def _deadline(state: State, ended: EndedAuction) -> Citation:
    if ended.mechanism is None:
        return rules.DEADLINE
    if ended.mechanism.is_block:
        return block.WINDOW
    return state.listings[ended.instrument].cite(ended.mechanism, rules.DEADLINE)


def _check(state: State, auction: Auction, response: Order) -> None:
    listing, owner = auction.order.listing, response.owner
    if owner == auction.initiator and auction.mechanism.traits.is_auction:
        raise Refusal(
            auction.cite(rules.INITIATOR),
            f"{owner} started {auction.name}, and cannot respond to it.",
        )
    checks.size(response.open)
    _check_terms(auction, response, response.open, response.limit)
    if not auction.mechanism.traits.trades_at_once:
        return
    checks.hands_off(state.now, listing, owner, response.side, response.account)
    if listing.is_strategy:
        if complex_matching.price_between(state, response, auction.order) is None:
            raise Refusal(
                complex_orders.BETWEEN,
                f"No price near {dollars(auction.price)} is valid for {listing.name} now.",
            )
    elif not matching.can_trade(auction):
        raise Refusal(
            filter_rules.ANSWER,
            f"{dollars(auction.price)} would now trade through the away market of "
            f"{spread(listing.away(BUY), listing.away(SELL))}.",
        )


def _check_terms(auction: Auction, response: Order, quantity: int, price: int) -> None:
    checks.auction_price(response.listing, price)
    is_facilitation = auction.mechanism is Mechanism.FACILITATION
    rule = block.RESPONSE_TERMS if is_facilitation else auction.cite(rules.RESPONSE_TERMS)
    worst = response.as_written_in(auction.order.listing, auction.price)
    if not response.side.reaches(price, worst):
        raise Refusal(
            rule,
            f"A response must be at {dollars(worst)} or "
            f"{'lower' if response.side is SELL else 'higher'}, not {dollars(price)}.",
        )
    if quantity > auction.quantity:
        raise Refusal(
            rule, f"A response must be for at most the order's {auction.quantity}, not {quantity}."
        )
    if auction.mechanism.is_pip:
        pip.refuse_if_locking(auction.mechanism, response.listing, response.side.opposite, price)


def _answer_exposure(state: State, response: Order, exposure: Auction) -> None:
    if response.listing.is_strategy:
        complex_matching.meet(state, response, exposure.order)
    else:
        matching.answer(state, response, exposure)
    if response.open:
        finish(state, response, Reason(exposure.cite(rules.LEFTOVERS), f"{exposure.name} ended."))
    response.history = None  # the exposure's own explanation covers it


def _pull(state: State, auction: Auction, owner: str) -> bool:
    own = [each for each in auction.responses.values() if each.owner == owner]
    for response in own:
        finish(state, response)
    return bool(own)
