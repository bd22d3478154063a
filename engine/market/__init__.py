"""The rules. Time and commands go in, events come out, and nothing else is consulted."""

from engine.market.market import Market, Outcome

__all__ = ["Market", "Outcome"]
