"""Simulated participants and away markets. They know only what a seat knows."""

from engine.crowd.crowd import Crowd

__all__ = ["Crowd"]
