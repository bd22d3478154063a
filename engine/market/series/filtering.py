"""The trade-through filter, 7130(b) and Sec. 16(b)."""

from engine.market.book import periods
from engine.market.book.execution import end, fill, print_trade, report, rest
from engine.market.book.explaining import explain_order
from engine.market.book.order_book import Auction, Listing, Order
from engine.market.book.state import Refusal, State
from engine.market.series import guarantees
from engine.market.series.matching import take
from engine.protocol.events import AwayQuoted
from engine.protocol.explanations import Award, Citation, Reason, Step
from engine.protocol.prices import Level, dollars
from engine.protocol.terms import BUY, SELL, Account, Mechanism, Side, Status
from engine.rulebook import directed, order_types
from engine.rulebook import filtering as rules


def refuse_if_locked(order: Order, price: int | None) -> None:
    """Turns down, at this price, an order that (b)(1) can neither expose nor route."""
    side = order.side
    national = order.listing.sides[side.opposite].away
    if national is None or not order.account.is_own or order.time_in_force.is_immediate:
        return
    if price is not None and not side.reaches(price, national):
        return
    # An order that is being amended does not lock the market against itself.
    if any(other is not order for other in order.listing.orders_down_to(side, national)):
        raise Refusal(
            rules.LOCKED,
            f"{_locked(order.listing, side)}, and a {order.account}'s order cannot be routed.",
        )


def run(state: State, order: Order) -> None:
    """Trades what BOX can fill at the NBBO, then exposes or books the rest."""
    listing, side = order.listing, order.side
    national = listing.national(side.opposite)
    box = listing.box(side)
    if order.reaches(national) and box is not None and side.reaches(box, national or 0):
        order.add_step(Step(rules.LOCKED, f"{_locked(listing, side)}, so there is no exposure."))
        finish_filtering(state, order)
    else:
        take(state, order)
        national = listing.national(side.opposite)
        if order.open and national is not None and order.reaches(national):
            expose(state, order, national)
            return
        if order.open:
            book(state, order, rules.RESTS)
    explain_order(state, order)


def expose(state: State, order: Order, price: int) -> None:
    text = f"{order.open} are exposed here at {dollars(price)} for one second."
    if order.guarantee:
        order.add_step(Step(directed.GUARANTEE, f"Before the guarantee can trade, {text}"))
    else:
        noun = order.side.opposite.noun
        order.add_step(Step(rules.EXPOSURE, f"The best {noun} is on another exchange, so {text}"))
    order.status = Status.EXPOSED
    exposure = periods.begin(state, state.new_id("e"), Mechanism.EXPOSURE, order, price)
    report(state, order)
    periods.broadcast(state, exposure)


def end_exposure(state: State, exposure: Auction) -> None:
    periods.close(state, exposure)
    finish_filtering(state, exposure.order)
    explain_order(state, exposure.order, exposure)


def finish_filtering(state: State, order: Order) -> None:
    """(2)(c): BOX if it is at the NBBO, else away or back, with no further exposure."""
    contra = order.side.opposite
    guarantee = order.guarantee
    while True:
        take(state, order, guarantee.price if guarantee else None)
        if not order.open:
            return
        away = order.listing.away(contra)
        if guarantee and (away is None or not order.side.prefers(away, guarantee.price)):
            guarantees.honour(state, order, guarantee)
            guarantee = None
            continue
        if order.account.is_own:
            text = f"BOX cannot fill the rest, and a {order.account}'s order is not routed."
            end(state, order, Reason(rules.RETURN, text), Status.RETURNED)
            return
        if away is None or not order.reaches(away):
            book(state, order, rules.RESTS_AFTER)
            return
        route(state, order, away)


def route(state: State, order: Order, price: int) -> None:
    """Fills at the away exchanges that show the price, and uses their quotes up."""
    listing, contra = order.listing, order.side.opposite
    for venue, quote in listing.venues.items():
        level = quote[contra]
        if not order.open or level is None or level.price != price:
            continue
        quantity = min(order.open, level.quantity)
        order.add_step(
            Step(
                rules.ROUTING if order.account is Account.CUSTOMER else rules.ROUTING_PROFESSIONAL,
                f"Routed to {venue}, which shows {level}.",
                (Award(None, venue, None, quantity, price),),
            )
        )
        print_trade(state, listing, quantity, price, Mechanism.EXPOSURE, venue)
        fill(state, order, quantity, price, venue=venue)
        left = level.quantity - quantity
        quote[contra] = Level(left, price) if left else None
        listing.set_away(venue, quote[BUY], quote[SELL])
        state.events.append(AwayQuoted(state.now, listing.id, venue, quote[BUY], quote[SELL]))


def book(state: State, order: Order, rule: Citation) -> None:
    noun = order.side.opposite.noun
    if order.price is None and order.side is BUY:
        end(state, order, Reason(order_types.NO_MARKET, "There is no offer on any exchange."))
        return
    if order.price is None:
        price = order.listing.tick.at(0)
        text = f"No exchange has a bid, so the last {order.open} are offered at {dollars(price)}."
        order.add_step(Step(order_types.ZERO_BID_LATER, text))
        order.price, order.status = price, Status.RESTING
        report(state, order)
    elif order.history:
        text = f"No {noun} is within {dollars(order.price)}, so {order.open} rest on the book."
        order.add_step(Step(rule, text))
    rest(state, order)


def _locked(listing: Listing, side: Side) -> str:
    return (
        f"BOX's {dollars(listing.box(side))} {side.noun} locks or crosses the national best "
        f"{side.opposite.noun} of {dollars(listing.national(side.opposite))}"
    )
