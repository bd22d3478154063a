"""What the Facilitation and the Solicitation have in common when they end."""

from collections.abc import Iterable

from engine.market.auctions.sharing import Sharing, by_price_then_time
from engine.protocol.explanations import Interest, LeftOut, Picture, Reason
from engine.protocol.prices import dollars, spread
from engine.protocol.terms import BUY, SELL, Kind
from engine.rulebook import block as rules


def eligible(picture: Picture) -> tuple[list[Interest], tuple[LeftOut, ...]]:
    """The interest that counts, in price/time order, and the interest that is ignored."""
    counted, ignored = [], []
    for interest in picture.interest:
        if reason := _why_ignored(picture, interest):
            ignored.append(LeftOut(interest, reason))
        else:
            counted.append(interest)
    return by_price_then_time(picture.side, counted), tuple(ignored)


def _why_ignored(picture: Picture, interest: Interest) -> Reason | None:
    price, side = interest.price, picture.side
    if interest.kind is not Kind.RESPONSE:
        away = picture.away(side.opposite)
        if away is not None and side.prefers(away, price):
            text = f"behind the away {side.opposite.noun} of {dollars(away)}"
            return Reason(rules.BEHIND_AWAY, text)
        return None
    bid, offer = picture.national(BUY), picture.national(SELL)
    if (bid is not None and price < bid) or (offer is not None and price > offer):
        return Reason(rules.OUTSIDE_NBBO, f"outside the NBBO of {spread(bid, offer)}")
    if price == picture.price and price in (bid, offer) and picture.customer_at_price:
        return Reason(rules.BEHIND_CUSTOMER, "at the NBBO, where a customer rests on the book")
    return None


def better_priced(picture: Picture, interest: Iterable[Interest]) -> list[Interest]:
    return [each for each in interest if picture.side.prefers(each.price, picture.price)]


def trade_through(picture: Picture) -> str | None:
    """Says how the auction's price would trade through, if it would."""
    price, side = picture.price, picture.side
    for whose, quoted, best in (
        ("the away", side.opposite, picture.away(side.opposite)),
        ("the away", side, picture.away(side)),
        ("BOX's", side, picture.box(side)),
    ):
        if best is not None and not quoted.reaches(price, best):
            return f"{dollars(price)} would trade through {whose} {quoted.noun} of {dollars(best)}"
    return None


def give_with_customers_at_price(
    sharing: Sharing, picture: Picture, interest: Iterable[Interest]
) -> None:
    """A customer gets the block's price, however good its own. The others trade at theirs."""
    for each in interest:
        if each.is_customer and each.price != picture.price:
            note = f"was at {dollars(each.price)}; a customer gets the block's price"
            sharing.give(each, price=picture.price, note=note)
        else:
            sharing.give(each)
