"""What every order must satisfy."""

from engine.market.listing import Listing
from engine.market.refusal import Refusal
from engine.protocol.limits import MAX_PRICE, MAX_QUANTITY
from engine.protocol.prices import dollars
from engine.rulebook import book as rules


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


def on_tick(listing: Listing, price: int) -> None:
    in_pennies(price)
    tick = listing.series.tick
    if price % tick.at(price):
        nearest = [dollars(each) for each in (tick.floor(price), tick.ceiling(price)) if each]
        raise Refusal(
            rules.TICK,
            f"{dollars(price)} is off the tick: {listing.name} moves by "
            f"{dollars(tick.at(price))} there. Use {' or '.join(nearest)}.",
        )
