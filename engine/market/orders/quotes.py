"""Market makers' two-sided quotes. Each side is an order on the book: `q3.bid`, `q3.ask`."""

from engine.market.auctions import copip_unrelated as copip
from engine.market.book import checks
from engine.market.book.execution import accept, change, end, finish, rest
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import OPEN, Listing, Order
from engine.market.book.state import Refusal, State
from engine.market.series.matching import take
from engine.protocol.commands import Quote
from engine.protocol.explanations import Reason
from engine.protocol.prices import dollars
from engine.protocol.terms import BUY, SELL, Account, Kind, Role, Side, Status
from engine.rulebook import book as rules
from engine.rulebook import filtering as filter_rules

HELD, MM = Status.HELD, Role.MM
_SUFFIXES = {BUY: ".bid", SELL: ".ask"}


def side_id(quote: str, side: Side) -> str:
    return quote + _SUFFIXES[side]


def quote_side(state: State, listing: Listing, owner: str, side: Side) -> Order | None:
    quote = listing.quote_ids.get(owner)
    return state.orders.get(side_id(quote, side)) if quote else None


def quote(state: State, command: Quote) -> str:
    listing = _check(state, command)
    if command.by not in listing.quote_ids:
        listing.quote_ids[command.by] = state.new_id("q")
    id = listing.quote_ids[command.by]
    entering = []
    # Both old sides leave before a new one enters, so a quote never trades with itself.
    for side, level in ((BUY, command.bid), (SELL, command.ask)):
        order = state.orders.get(side_id(id, side))
        if order and (level is None or order.status is HELD):
            finish(state, order)
            order = None
        if level is None:
            continue
        if order is None:
            order = Order(
                side_id(id, side),
                command.by,
                Kind.QUOTE,
                listing,
                side,
                level.quantity,
                level.price,
                Account.MARKET_MAKER,
                Status.RESTING,
            )
            accept(state, order)
            entering.append(order)
        elif change(state, order, level.quantity, level.price):
            entering.append(order)
    for order in entering:
        enter(state, order)
    return id


def enter(state: State, order: Order) -> None:
    if order.listing.option_class.phase is not OPEN:
        rest(state, order)
        return
    if order.listing.strategies:
        copip.meet_book_interest(state, order)
    take(state, order)
    if order.open and order.reaches(order.listing.away(order.side.opposite)):
        end(state, order, lock_with_away(order))
    elif order.open:
        rest(state, order)
    explain_order(state, order)


def lock_with_away(order: Order) -> Reason:
    side = order.side
    text = (
        f"A {dollars(order.price)} {side.noun} would lock or cross the away "
        f"{side.opposite.noun} of {dollars(order.listing.away(side.opposite))}."
    )
    return Reason(filter_rules.QUOTE_LOCKS, text)


def refuse_if_inverted(bid: int, ask: int) -> None:
    if bid >= ask:
        raise Refusal(
            rules.QUOTE, f"The bid, {dollars(bid)}, must be below the offer, {dollars(ask)}."
        )


def refuse_if_released(state: State, listing: Listing, owner: str, side: Side, price: int) -> None:
    """The Executing Participant may go on quoting, but not so as to take what it released."""
    _, released = listing.hands_off.get((owner, side), (0, None))
    if released and released.open:
        shown = released.auction.price if released.auction else released.price
        if shown is not None and side.reaches(price, shown):
            checks.hands_off(state.now, listing, owner, side, Account.MARKET_MAKER)


def _check(state: State, command: Quote) -> Listing:
    if state.participant(command.by).role is not MM:
        raise Refusal(rules.QUOTE, f"Only a market maker quotes, not an OFP such as {command.by}.")
    listing = state.listing(command.instrument)
    checks.single_series(listing, "quote")
    for side, level in ((BUY, command.bid), (SELL, command.ask)):
        if level:
            if listing.hands_off:
                refuse_if_released(state, listing, command.by, side, level.price)
            checks.takes_orders(listing)
            checks.size(level.quantity)
            checks.on_tick(listing, level.price)
    if command.bid and command.ask:
        refuse_if_inverted(command.bid.price, command.ask.price)
    return listing
