"""Options that most trading commands share."""

from collections.abc import Callable
from typing import Any

from boxterm.language.cursor import Cursor
from engine.protocol.terms import Account

_ACCOUNTS = {"cust": "customer", "pro": "professional", "bd": "broker-dealer", "mm": "market-maker"}


def account(line: Cursor) -> Account:
    return line.member(Account, _ACCOUNTS)


def order_options(line: Cursor) -> dict[str, Callable[[], Any]]:
    return {
        "in": line.instrument,
        "for": lambda: account(line),
        "as": line.read_label,
    }


def agency_options(line: Cursor) -> dict[str, Callable[[], Any]]:
    """Those of an order that may work a customer's ticket."""
    return {"ticket": line.ticket, **order_options(line)}


def flag() -> bool:
    """The reader of an option that takes no value."""
    return True
