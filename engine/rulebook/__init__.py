"""Every paragraph that the engine cites, once, in our own words."""

from engine.rulebook import block, book, filtering
from engine.rulebook.registry import RULES, Rule

__all__ = ["RULES", "Rule", "block", "book", "filtering"]
