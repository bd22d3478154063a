"""What each key in the picture changes, from the terms of the picked order as they stand."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from boxterm.language.directives import Vary
from boxterm.variations.changing import CannotVary
from engine.protocol.terms import Account

if TYPE_CHECKING:
    from boxterm.variations.variation import Variation

Change = Callable[["Variation", str], list[Vary]]

TIME_STEP = 100  # milliseconds
NEWCOMER = "rival"
_ACCOUNTS = (Account.CUSTOMER, Account.PROFESSIONAL, Account.BROKER_DEALER)


def price(by: int) -> Change:
    def change(variation: "Variation", order: str) -> list[Vary]:
        terms, told = variation.terms(order), variation.told
        now = terms.price if terms.price is not None else told.price or 0
        is_in_pennies = terms.after is not None or (order == told.order and terms.starts_it)
        tick = variation.trial.view.board.instruments[variation.trial.id_here(told.instrument)].tick
        new = now + by * (1 if is_in_pennies else tick.at(now + min(by, 0)))
        return [*_ticket(variation, order, price=new), Vary(order, price=new)]

    return change


def size(by: int) -> Change:
    def change(variation: "Variation", order: str) -> list[Vary]:
        new = max(1, _stepped(variation, variation.terms(order).quantity, by))
        return [*_ticket(variation, order, quantity=new), Vary(order, new)]

    return change


def surrender(by: int) -> Change:
    def change(variation: "Variation", _: str) -> list[Vary]:
        order = variation.told.order
        new = _stepped(variation, variation.terms(order).surrender or 0, by, finest=True)
        return [Vary(order, surrender=max(0, new))]

    return change


def time(by: int) -> Change:
    def change(variation: "Variation", order: str) -> list[Vary]:
        return [Vary(order, after=max(0, (variation.terms(order).after or 0) + by * TIME_STEP))]

    return change


def account(variation: "Variation", order: str) -> list[Vary]:
    """Round the accounts. A market maker's own is among them only for a market maker."""
    row = variation.pictures[1].row(order)
    now = row.account if row else variation.pictures[1].account
    was = variation.pictures[0].row(order)
    own = [Account.MARKET_MAKER] * (was is None or was.account is Account.MARKET_MAKER)
    accounts = [*_ACCOUNTS, *own * (row is not None)]
    place = accounts.index(now) + 1 if now in accounts else 0
    return [Vary(order, account=accounts[place % len(accounts)])]


def match(variation: "Variation", _: str) -> list[Vary]:
    order = variation.told.order
    return [Vary(order, auto_match=not variation.terms(order).auto_match)]


def without(variation: "Variation", order: str) -> list[Vary]:
    """A second press brings it back."""
    if order == variation.told.order:
        raise CannotVary("Pick a response, or an order on the book, to leave out.")
    return [
        Vary(order, without=not (order in variation.changes and variation.changes[order].without))
    ]


def respond(variation: "Variation", _: str) -> list[Vary]:
    after = variation.pictures[1]
    half = max(1, after.quantity // 2)
    return [Vary("", half, after.price or 0, after=after.period // 2, by=NEWCOMER)]


def _stepped(variation: "Variation", now: int, by: int, finest: bool = False) -> int:
    """To the next round number, in steps that suit the size of the order."""
    whole = variation.told.quantity
    step = 50 if whole >= 500 and not finest else 10 if whole >= 50 else 1
    return (now // step + 1) * step if by > 0 else (now - 1) // step * step


def _ticket(
    variation: "Variation", order: str, quantity: int | None = None, price: int | None = None
) -> list[Vary]:
    """The customer's own wishes change with the order that works them."""
    if (ticket := variation.terms(order).ticket) is None:
        return []
    has_limit = variation.terms(ticket).price is not None
    return [Vary(ticket, quantity, price if has_limit else None)]
