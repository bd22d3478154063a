"""What a responder would have got by doing otherwise: the same allocation, on a changed picture."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.protocol.explanations import AuctionFacts, Explanation, Interest
from engine.protocol.prices import dollars
from engine.protocol.terms import Kind


def alternatives(
    explanation: Explanation, name: str, missed: Interest | None = None
) -> Iterator[tuple[str, int]]:
    """Each change, with the contracts that it would have brought. `missed` came too late."""
    picture = explanation.picture
    if picture is None:
        return
    own = [e for e in picture.interest if e.owner == name and e.kind is Kind.RESPONSE]
    if not own:
        if missed:
            yield "In time", _share(picture, [*picture.interest, missed], name)
        return
    response, got = own[-1], _share(picture, list(picture.interest), name)
    others = list(picture.interest)
    place = others.index(response)
    del others[place]

    def changed(at: int = place, price: int = response.price, size: int = response.quantity) -> int:
        instead = replace(response, price=price, quantity=size)
        return _share(picture, [*others[:at], instead, *others[at:]], name)

    if (better := changed(price=response.price - picture.side.sign)) != got or not got:
        yield "A cent better", better
    if response.price != picture.price:
        yield f"At {dollars(picture.price)}", changed(price=picture.price)
    for at in reversed(range(place)):  # the least haste that would have helped
        rival = others[at]
        if rival.since > explanation.started and changed(at) > got:
            yield f"{response.since - rival.since + 1} ms sooner", changed(at)
            break
    if response.quantity < picture.quantity and changed(size=picture.quantity) > got:
        yield f"For all {picture.quantity}", changed(size=picture.quantity)


def _share(picture: AuctionFacts, interest: list[Interest], name: str) -> int:
    # Imported here because the rules take a while to load, and the first screen needs none.
    from engine.market.auctions.ending import allocate

    return allocate(replace(picture, interest=tuple(interest))).quantity_for(name)
