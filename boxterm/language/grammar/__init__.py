"""One reader a verb. Importing this package fills the table of verbs."""

from boxterm.language.grammar import (
    auctions,
    expectations,
    orders,
    room,
    seat,
    setup,
    strategies,
    teaching,
    variations,
)

__all__ = [
    "auctions",
    "expectations",
    "orders",
    "room",
    "seat",
    "setup",
    "strategies",
    "teaching",
    "variations",
]
