"""Handing out an agency order's contracts, step by step."""

from collections.abc import Iterable

from engine.protocol.explanations import Award, Citation, Interest, Step
from engine.protocol.terms import Side


def size(interest: Iterable[Interest]) -> int:
    return sum(each.quantity for each in interest)


def by_price_then_time(side: Side, interest: Iterable[Interest]) -> list[Interest]:
    """Best first, for an agency order on this side. The interest comes oldest first."""
    return sorted(interest, key=lambda each: side.sign * each.price)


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
            self._awards.append(
                Award(interest.order, interest.owner, interest.account, quantity, paid, note)
            )
        return quantity

    def give_each(self, interest: Iterable[Interest]) -> None:
        for each in interest:
            if not self.remaining:
                return
            self.give(each)

    def step(self, rule: Citation, text: str) -> None:
        """Closes a step, with what has been given since the last one."""
        self.steps.append(Step(rule, text, tuple(self._awards)))
        self._awards = []
