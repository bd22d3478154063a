"""Reads the events and raises flags. As on the real exchange, nothing is prevented."""

from engine.surveillance.surveillance import Surveillance

__all__ = ["Surveillance"]
