"""Every paragraph that the engine cites, once, in our own words."""

from engine.rulebook import (
    auctions,
    block,
    book,
    complex_orders,
    conduct,
    day,
    directed,
    filtering,
    order_types,
    pip,
)
from engine.rulebook.registry import RULES, Rule, applied_to

__all__ = [
    "RULES",
    "Rule",
    "applied_to",
    "auctions",
    "block",
    "book",
    "complex_orders",
    "conduct",
    "day",
    "directed",
    "filtering",
    "order_types",
    "pip",
]
