"""Demos: scenario files that play themselves, a note at a time."""
