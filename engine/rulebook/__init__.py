"""Every paragraph that the engine cites, once, in our own words."""

from engine.rulebook import (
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
from engine.rulebook.registry import RULES, Rule

__all__ = [
    "RULES",
    "Rule",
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
