"""What every order must satisfy."""

from engine.market.book.order_book import Listing, StrategyListing
from engine.market.book.state import Refusal
from engine.protocol.explanations import Citation
from engine.protocol.limits import MAX_PRICE, MAX_QUANTITY
from engine.protocol.prices import dollars
from engine.protocol.terms import Account, Luld, Phase, Side
from engine.rulebook import book as rules
from engine.rulebook import complex_orders, day, directed

_SHUT = Phase.HALT, Phase.CLOSE


def is_open(listing: Listing, what: str, rule: Citation = day.CONTINGENCY) -> None:
    """For what only an open market takes. `rule` is the one that bars it from pre-open."""
    phase = listing.option_class.phase
    if phase is Phase.PRE_OPEN:
        raise Refusal(rule, f"{listing.option_class.root} is in pre-open, which takes no {what}.")
    takes_orders(listing)


def takes_orders(listing: Listing) -> None:
    option_class = listing.option_class
    if option_class.phase in _SHUT:
        raise Refusal(
            day.HALT if option_class.phase is Phase.HALT else day.CLOSED,
            f"{option_class.root} is {option_class.phase.adjective}, and takes only cancellations.",
        )


def hands_off(now: int, listing: Listing, owner: str, side: Side, account: Account) -> None:
    """An Executing Participant stays off the other side of an order that it has released."""
    if isinstance(listing, StrategyListing):
        for leg, leg_side, _ratio in listing.leg_sides(side):
            hands_off(now, leg, owner, leg_side, account)
    until, _ = listing.hands_off.get((owner, side), (0, None))
    if now < until and account.is_own:
        raise Refusal(
            directed.HANDS_OFF,
            f"{owner} released a Directed Order to {side.opposite} {listing.name}, and cannot "
            f"{side} as principal for another {until - now} ms.",
        )


def takes_market_orders(listing: Listing) -> None:
    option_class = listing.option_class
    if option_class.luld is not Luld.NORMAL:
        raise Refusal(
            day.LIMIT_STATE,
            f"{option_class.root} is in a {option_class.luld.capitalize()} State, which takes no "
            "market orders. Give a limit.",
        )


def size(quantity: int) -> None:
    if not 0 < quantity <= MAX_QUANTITY:
        raise Refusal(
            rules.SIZE, f"A size must be from 1 to {MAX_QUANTITY:,} contracts, not {quantity:,}."
        )


def in_pennies(price: int) -> None:
    if not 0 < price <= MAX_PRICE:
        raise Refusal(
            rules.PRICE, f"A price must be from 0.01 to {dollars(MAX_PRICE)}, not {dollars(price)}."
        )


def auction_price(listing: Listing, price: int) -> None:
    """Any whole number of cents; a strategy's may be zero or negative."""
    if not listing.is_strategy:
        in_pennies(price)
    elif abs(price) > MAX_PRICE:
        raise Refusal(
            rules.PRICE,
            f"A net price is at most {dollars(MAX_PRICE)} either way, not {dollars(price)}.",
        )


def single_series(listing: Listing, what: str, rule: Citation = complex_orders.SERIES_ONLY) -> None:
    if listing.is_strategy:
        raise Refusal(rule, f"{listing.name} is a strategy, which takes no {what}.")


def on_tick(listing: Listing, price: int) -> None:
    auction_price(listing, price)
    tick = listing.tick
    if price % tick.at(price):
        nearest = [dollars(each) for each in (tick.floor(price), tick.ceiling(price)) if each]
        raise Refusal(
            rules.TICK,
            f"{dollars(price)} is off the tick: {listing.name} moves by "
            f"{dollars(tick.at(price))} there. Use {' or '.join(nearest)}.",
        )
