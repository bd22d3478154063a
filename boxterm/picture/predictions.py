"""A prediction of who gets how many: reading one, and finding where it first goes wrong."""

import re
from collections import Counter

from boxterm.language import values
from boxterm.language.errors import LanguageError, either
from boxterm.language.tokens import Token
from boxterm.picture.building import of_ended
from boxterm.picture.model import Picture, Row
from engine.protocol.events import Explained, Listed
from engine.protocol.explanations import Citation, Explanation, LeftOut, Step
from engine.protocol.instruments import Instrument
from engine.view import SeatView


class Unreadable(Exception):
    """An answer that is neither right nor wrong. The message says what to type instead."""


def alone(told: Explanation, instrument: Instrument, period: int) -> Picture:
    """Its picture, from nothing but its explanation."""
    view = SeatView()
    view.apply(Listed(0, told.instrument, instrument))
    view.apply(Explained(told.started + period, told, public=True))
    picture = of_ended(told, view)
    picture.period = period
    return picture


def names_in(picture: Picture) -> list[str]:
    return list(dict.fromkeys(row.owner for row in picture.ladder() if isinstance(row, Row)))


def read_quantity(word: str) -> int:
    try:
        return 0 if word in ("none", "-") else values.quantity(Token(word, 1))
    except LanguageError as error:
        raise Unreadable(str(error)) from None


def read_shares(answer: str, names: list[str]) -> dict[str, int]:
    """Numbers in the order of the names, or names each with a number."""
    words = re.sub(r"[;:=/]|,(?![0-9]{3}\b)", " ", answer.casefold()).split()
    if words and words[0] in names and len(words) % 2 == 0:
        named = dict(zip(words[::2], map(read_quantity, words[1::2]), strict=True))
        if len(named) * 2 != len(words) or not set(named) <= set(names):
            raise Unreadable(f"Name each at most once: {either(names)}.")
        return {name: named.get(name, 0) for name in names}
    numbers = list(map(read_quantity, words))
    if len(numbers) != len(names):
        raise Unreadable(f"Give {len(names)} numbers, one for each row. That was {len(numbers)}.")
    return dict(zip(names, numbers, strict=True))


def first_fault(told: Explanation, given: dict[str, int]) -> tuple[Step | LeftOut, str] | None:
    """The first step that the answer cannot be squared with, and for whom. None if it is right."""
    allocation = told.allocation
    names = dict.fromkeys([*given, *(award.owner for award in allocation.awards)])
    shares = {name: allocation.quantity_for(name) for name in names}
    if not (wrong := [name for name in shares if given.get(name, 0) != shares[name]]):
        return None
    for each in allocation.left_out:
        if each.interest.owner in wrong:
            return each, each.interest.owner
    so_far: Counter[str] = Counter()
    for step in allocation.steps:
        for award in step.awards:
            name = award.owner
            so_far[name] += award.quantity
            if name in wrong and so_far[name] >= min(given.get(name, 0) + 1, shares[name]):
                return step, name
    return allocation.steps[-1], wrong[0]  # by then nothing was left for it


def rule_of(fault: Step | LeftOut) -> Citation:
    return fault.rule if isinstance(fault, Step) else fault.reason.rule
