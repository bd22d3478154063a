"""Handing out an agency order's contracts, step by step."""

from collections.abc import Callable, Iterable

from engine.protocol.explanations import (
    AuctionFacts,
    Award,
    Citation,
    Interest,
    LeftOut,
    Reason,
    Step,
)
from engine.protocol.prices import dollars
from engine.protocol.terms import Kind, Side
from engine.rulebook import filtering


def size(interest: Iterable[Interest]) -> int:
    return sum(each.quantity for each in interest)


def by_price_then_time(side: Side, interest: Iterable[Interest]) -> list[Interest]:
    """Best first, for an agency order on this side. The interest comes oldest first."""
    return sorted(interest, key=lambda each: side.sign * each.price)


def eligible(
    facts: AuctionFacts, why_not: Callable[[Interest], Reason | None] = lambda _: None
) -> tuple[list[Interest], tuple[LeftOut, ...]]:
    """The interest that counts, in price/time order, and the interest that is ignored."""
    counted, ignored = [], []
    for interest in facts.interest:
        if reason := why_not(interest) or _better_off_away(facts, interest):
            ignored.append(LeftOut(interest, reason))
        else:
            counted.append(interest)
    return by_price_then_time(facts.side, counted), tuple(ignored)


def _better_off_away(facts: AuctionFacts, interest: Interest) -> Reason | None:
    """An exposed order is still on its way in, so it may not trade through another exchange."""
    away = facts.away(facts.side)
    if interest.exposed and away is not None and facts.side.prefers(interest.price, away):
        text = f"exposed, and another exchange's {facts.side.noun} of {dollars(away)} is better"
        return Reason(filtering.ANSWER, text)
    return None


class Allocator:
    """Counts what is left of the agency order and of everyone who wants part of it."""

    def __init__(self, quantity: int) -> None:
        self.remaining = quantity
        self.steps: list[Step] = []
        self._given: dict[str, int] = {}
        self._awards: list[Award] = []

    def given(self, interest: Interest) -> int:
        return self._given.get(interest.order, 0)

    def left(self, interest: Interest) -> int:
        return interest.quantity - self.given(interest)

    def give(
        self, interest: Interest, most: int | None = None, price: int | None = None, note: str = ""
    ) -> int:
        """Gives it all it can take, or `most`, at its own price unless another is named."""
        quantity = min(self.remaining, self.left(interest))
        if most is not None:
            quantity = min(quantity, most)
        if quantity > 0:
            self.remaining -= quantity
            self._given[interest.order] = self.given(interest) + quantity
            paid = interest.price if price is None else price
            note = note or _what_it_is(interest)
            self._awards.append(
                Award(interest.order, interest.owner, interest.account, quantity, paid, note)
            )
        return quantity

    def give_each(self, interest: Iterable[Interest]) -> None:
        for each in interest:
            if not self.remaining:
                return
            self.give(each)

    def step(self, rule: Citation, text: str, label: str = "") -> None:
        """Closes a step, with what has been given since the last one."""
        self.steps.append(Step(rule, text, tuple(self._awards), label))
        self._awards = []


def _what_it_is(interest: Interest) -> str:
    if interest.kind is Kind.LEGGING:
        return "a Legging Order"
    return "an exposed order" if interest.exposed else ""
