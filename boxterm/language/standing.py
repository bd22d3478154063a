"""Standing responses: answers that go out the moment that a broadcast arrives."""

from boxterm.client import one_key
from boxterm.language.directives import Standing
from engine.protocol.commands import Respond
from engine.protocol.events import AuctionStarted


def describe(rule: Standing) -> str:
    how = {0: "match the price", 1: "improve a cent"}.get(rule.cents, f"improve {rule.cents} cents")
    size = f"up to {rule.most}" if rule.most else "the whole order"
    where = f", in each {rule.mechanism}" if rule.mechanism else ""
    edge = "1 cent" if rule.edge == 1 else f"{rule.edge} cents"
    return f"{how} on {size} when the edge is {edge} or more{where}"


def answer(
    rules: list[Standing], name: str, auction: AuctionStarted, value: float | None
) -> Respond | None:
    """The first rule that fits. The edge is what is left after improving."""
    for rule in rules:
        if value is None or rule.mechanism not in (None, auction.mechanism):
            continue
        price = one_key.price(auction, rule.cents)
        if auction.side.sign * (price - round(value)) >= rule.edge:
            quantity = min(rule.most or auction.quantity, auction.quantity)
            return Respond(name, quantity, price, auction.id, replace=True)
    return None
