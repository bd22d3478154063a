"""Starting a PIP or a COPIP, 7150(f) and 7245(f), and changing its Primary Improvement Order."""

from collections.abc import Callable

from engine.market.auctions import starting
from engine.market.book import checks, periods
from engine.market.book.execution import report, stamp
from engine.market.book.order_book import Auction, Listing, Order, StrategyListing
from engine.market.book.state import Refusal, State
from engine.protocol.commands import PipDirected, Primary, StartPip
from engine.protocol.events import QualityEarned
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Kind, Mechanism, Side, Status
from engine.rulebook import applied_to, complex_orders
from engine.rulebook import pip as rules

_START = {Mechanism.PIP: rules.START, Mechanism.COPIP: complex_orders.COPIP_START}


def start(state: State, command: StartPip) -> str:
    in_strategy = state.listing(command.instrument).is_strategy
    mechanism = Mechanism.COPIP if in_strategy else Mechanism.PIP
    listing = starting.check(state, mechanism, command)
    if command.ticket:
        limit = state.tickets[command.ticket].price
        if limit is None:
            checks.takes_market_orders(listing)
        best = listing.national(command.side.opposite)
        _check_limit(mechanism, command.side, limit, best, command.price)
    _check_terms(mechanism, listing, command.side, command.quantity, command.price, command.primary)
    auction = starting.begin(state, mechanism, command, state.participant(command.by))
    _equip(state, auction, command.primary)
    return auction.id


def check_held(state: State, order: Order, command: PipDirected) -> None:
    """For a Directed Order. It is still marketable against a quote that was set aside for it."""
    listing, contra = order.listing, order.side.opposite
    checks.in_pennies(command.price)
    starting.refuse_if_running(state, Mechanism.PIP, listing)
    guaranteed = order.guarantee.price if order.guarantee else None
    best = contra.best(listing.national(contra), guaranteed)
    _check_limit(Mechanism.PIP, order.side, order.price, best, command.price)
    _check_terms(Mechanism.PIP, listing, order.side, order.open, command.price, command.primary)


def begin_held(state: State, order: Order, command: PipDirected) -> None:
    auction = periods.begin(state, state.new_id("a"), Mechanism.PIP, order, command.price)
    auction.initiator, order.status = command.by, Status.IN_AUCTION
    report(state, order)
    starting.add_contra(state, auction, state.participant(command.by))
    periods.broadcast(state, auction)
    _equip(state, auction, command.primary)


def amend_primary(
    state: State, auction: Auction, order: Order, quantity: int, price: int | None
) -> None:
    side = auction.order.side
    if order is not auction.contra or auction.auto_match:
        raise Refusal(
            auction.cite(rules.FIRM),
            f"While {auction.name} runs, only a single-priced Primary Improvement Order "
            "can be amended.",
        )
    if price is None or quantity != order.open or not side.prefers(price, order.limit):
        raise Refusal(
            auction.cite(rules.FIRM),
            f"The Primary can only be given a better price than {dollars(order.price)}.",
        )
    checks.auction_price(order.listing, price)
    refuse_if_locking(auction.mechanism, order.listing, side, price)
    order.price = price
    stamp(state, order)
    report(state, order)
    periods.announce_change(state, auction)


def refuse_if_locking(mechanism: Mechanism, listing: Listing, side: Side, price: int) -> None:
    """`side` is the PIP Order's."""
    box = listing.box(side)
    if isinstance(listing, StrategyListing):
        box = side.best(box, listing.cbbo(side))
    if box is not None and side.reaches(box, price):
        raise Refusal(
            applied_to(mechanism, rules.LOCKING),
            f"{dollars(price)} locks or crosses BOX's best {side.noun} of {dollars(box)}.",
        )


def _check_limit(
    mechanism: Mechanism, side: Side, limit: int | None, best: int | None, start: int
) -> None:
    if limit is None:
        return
    if best is None or not side.reaches(limit, best):
        raise Refusal(
            _START[mechanism],
            f"A {mechanism.noun} needs a marketable order, and a limit of {dollars(limit)} does "
            f"not reach the national best {side.opposite.noun} ({dollars(best)}).",
        )
    if not side.reaches(limit, start):
        text = f"{dollars(start)} is beyond the order's limit of {dollars(limit)}."
        raise Refusal(_START[mechanism], text)


def _check_terms(
    mechanism: Mechanism, listing: Listing, side: Side, quantity: int, start: int, primary: Primary
) -> None:
    if isinstance(listing, StrategyListing):
        # The cBBO is never inside the cNBBO, so it needs no check of its own.
        _check_within(mechanism, "cNBBO of", listing.national, start)
        _check_within(mechanism, "Complex Order Book's", listing.booked, start)
    else:
        _check_within(mechanism, "NBBO of", listing.national, start)
        refuse_if_locking(mechanism, listing, side, start)
    starting.check_surrender(applied_to(mechanism, rules.SURRENDER), primary.surrender, quantity)
    if primary.limit is not None:
        checks.auction_price(listing, primary.limit)
        if not primary.auto_match or side.prefers(start, primary.limit):
            raise Refusal(
                _START[mechanism],
                f"An auto-match limit must be {dollars(start)} or better for the customer, "
                f"not {dollars(primary.limit)}.",
            )


def _check_within(
    mechanism: Mechanism, name: str, best: Callable[[Side], int | None], start: int
) -> None:
    bid, offer = best(BUY), best(SELL)
    if bid is not None and offer is not None and bid > offer:
        text = f"The {name} {spread(bid, offer)} is crossed, so no start price is within it."
        raise Refusal(applied_to(mechanism, rules.CROSSED), text)
    if (bid is not None and start < bid) or (offer is not None and start > offer):
        text = f"The start price, {dollars(start)}, is outside the {name} {spread(bid, offer)}."
        raise Refusal(_START[mechanism], text)


def _equip(state: State, auction: Auction, primary: Primary) -> None:
    auction.auto_match, auction.match_limit = primary.auto_match, primary.limit
    auction.surrender = primary.surrender
    listing, contra = auction.order.listing, auction.order.side.opposite
    national = listing.national(contra)
    if national is None or not state.settings.quality_market_maker:
        return
    quotes = [each for each in listing.orders_at(contra, national) if each.kind is Kind.QUOTE]
    auction.quality = tuple((quote.owner, quote.open) for quote in quotes)
    for owner, quantity in auction.quality:
        state.events.append(QualityEarned(state.now, owner, auction.id, quantity))
